/** What a model keeps of each form of input. */
import type { DissimilarityArgument } from '../api/arguments';
import type { ItemsInput, Metric, PointsInput } from '../api/types';
import { selectPoints } from '../dissimilarity/geometric';
import type { Dissimilarities } from '../dissimilarity/types';
import { readMeasurements, type Measurements } from '../input/points';
import { formOf } from '../input/read';
import { createRandom } from '../math/random';
import { range } from '../math/vectors';
import type { FittedSearch } from './anchors';
import { itemsAt, itemTexts } from './items';
import { quantilesOf, spacingsOf } from './novelty';
import { plainRow, plainRows } from './plain';
import { createSpace, searchByMetric, TREE_DIMENSIONS } from './space';
import type { MacrostateModel } from './types';
import { SEARCH_WIDTH } from './vote';

interface Kept {
  stored: Pick<MacrostateModel, 'metric' | 'points' | 'items' | 'noveltyScale'>;
  /** It is given where a search among all the items is slow, so that the anchors are worth thinning. */
  search?: FittedSearch;
}

/** `data` are the input's points, if it has any, and `source` its dissimilarities. */
export function keepInput(
  input: DissimilarityArgument,
  data: Measurements | null,
  source: Dissimilarities,
): Kept {
  if (data) return keepPoints(data, (input as PointsInput).metric);
  if (formOf(input) === 'items') return keepItems(input as ItemsInput<unknown>);
  return keepScale(source);
}

/** Dissimilarities are not kept, so what is usual among them must be measured now. */
function keepScale(source: Dissimilarities): Kept {
  const others = source.nearest(SEARCH_WIDTH, createRandom(0), () => {});
  const spacings = spacingsOf(others, source.size);
  const quantiles = quantilesOf(others, range(source.size), spacings);
  const noveltyScale = { quantiles: plainRow(quantiles), spacings: plainRow(spacings) };
  return { stored: { metric: 'precomputed', points: null, noveltyScale } };
}

/** The points themselves are written later, when it is known which are needed. */
function keepPoints(data: Measurements, metric: PointsInput['metric']): Kept {
  const stored = { metric: storedMetric(metric), points: null };
  if (data.dimensions <= TREE_DIMENSIONS && typeof metric !== 'function') return { stored };
  const copy = { ...data, coordinates: data.coordinates.slice() };
  const { fitted, searchAmong } = createSpace(copy, metric);
  return { stored, search: (anchors, items) => searchAmong(anchors)(selectPoints(fitted, items)) };
}

function keepItems({ items, metric }: ItemsInput<unknown>): Kept {
  const texts = itemTexts(items);
  return {
    stored: { metric: 'function', points: null, items: itemsAt(texts, range(texts.length)) },
    search: (anchors, others) =>
      searchByMetric(metric, itemsAt(texts, anchors), anchors)(itemsAt(texts, others)),
  };
}

function storedMetric(metric: Metric = 'euclidean'): MacrostateModel['metric'] {
  if (typeof metric === 'string') return metric;
  if (typeof metric === 'function') return 'function';
  return { tensor: plainRows(readMeasurements(metric.tensor)) };
}
