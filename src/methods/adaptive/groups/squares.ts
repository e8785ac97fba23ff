/** Whether dissimilarities of unknown origin are squared distances, as cosine distances are. */
import { LIMITS } from '../../../api/limits';
import type { Dissimilarities } from '../../../dissimilarity/types';
import type { NeighborTable } from '../../../neighbors/types';
import { PARAMETERS } from '../parameters';

/**
 * No side of a triangle is longer than the other two together, but its square can be. Rounded
 * distances break that rule too, so the broken triangles are weighed against those that are just flat.
 * In very many dimensions squares break none, but there the difference matters least.
 */
export function looksSquared(source: Dissimilarities, table: NeighborTable): boolean {
  const { triangleNeighbors, flatTriangle, brokenTriangles } = PARAMETERS;
  const { width, indices, distances } = table;
  const stride = width * Math.ceil(source.size / LIMITS.pairwiseItems);
  let broken = 0;
  let flat = 0;
  for (let first = 0; first < indices.length; first += stride) {
    const end = first + Math.min(width, triangleNeighbors);
    for (let far = first + 1; far < end && indices[far] >= 0; far++) {
      for (let near = first; near < far; near++) {
        const across = source.between(indices[near], indices[far]);
        if (across === Infinity) continue;
        const longest = Math.max(across, distances[far]);
        const stretch = longest / (distances[near] + Math.min(across, distances[far]));
        if (stretch > 1 + flatTriangle) broken++;
        else if (stretch > 1 - flatTriangle) flat++;
      }
    }
  }
  return broken > brokenTriangles * flat;
}
