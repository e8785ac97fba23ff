/** The leading eigenvectors of a covariance, roughly and in a fixed time. */
import { symmetricEigenpairs, zeros, type Eigenpair } from './dense';
import type { Random } from './random';
import { combine, dotEach, orthogonalize, orthonormalize } from './vectors';

/** A symmetric, positive semidefinite operator on vectors of some size. */
export interface Covariance {
  size: number;
  apply(x: Float64Array): Float64Array;
}

/** The last of the vectors converge slowly, so this many more are carried than are wanted. */
const SPARE_VECTORS = 10;

/** A vector with less than this share of its length outside the earlier ones adds only rounding errors. */
const DEPENDENT = 1e-12;

/**
 * Randomised subspace iteration (Halko, Martinsson and Tropp, 2011). It suits data whose eigenvalues
 * have no gap, where any subspace with nearly as much variance serves as well as the exact one.
 * Each vector is multiplied twice, which shrinks the unwanted directions by a ratio of eigenvalues squared.
 *
 * @returns At most `count` orthonormal pairs in falling order, and fewer where the rank is lower.
 */
export function leadingSubspace(
  { size, apply }: Covariance,
  count: number,
  random: Random,
  checkpoint: (fraction: number) => void,
): Eigenpair[] {
  const width = Math.min(size, count + SPARE_VECTORS);
  const basis: Float64Array[] = [];
  const images: Float64Array[] = [];
  for (let k = 0; k < width; k++) {
    checkpoint(k / width);
    const start = apply(new Float64Array(size).map(() => random() - 0.5));
    // The directions that are already found would otherwise swamp the rest.
    orthogonalize(start, basis);
    const vector = apply(start);
    if (!orthonormalize(vector, basis, DEPENDENT)) break;
    basis.push(vector);
    images.push(apply(vector));
  }
  return ritzPairs(basis, images, count);
}

/** The largest eigenpairs of the operator within the span of an orthonormal basis. */
function ritzPairs(basis: Float64Array[], images: Float64Array[], count: number): Eigenpair[] {
  if (basis.length === 0) return [];
  const projected = zeros(basis.length);
  images.forEach((image, a) => {
    dotEach(basis.slice(0, a + 1), image).forEach((product, b) => {
      projected[a][b] = product;
      projected[b][a] = product;
    });
  });
  const falling = (symmetricEigenpairs(projected) ?? []).reverse();
  return falling
    .slice(0, count)
    .filter(({ value }) => value > DEPENDENT * falling[0].value)
    .map(({ value, vector }) => ({ value, vector: combine(basis, vector) }));
}
