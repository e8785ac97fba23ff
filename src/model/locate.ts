/** Finds where new items lie among the fitted ones, for each kind of model. */
import { MacrostateError } from '../api/errors';
import { readValues } from '../input/items';
import { readMeasurements, type Measurements } from '../input/points';
import { compose } from '../math/groups';
import { invert } from '../math/vectors';
import { createTable, offer } from '../neighbors/table';
import type { NeighborTable } from '../neighbors/types';
import { indexRows } from './copies';
import type { CheckedModel } from './format';
import { indexItems, itemsAt } from './items';
import {
  chooseReferences,
  noveltyOf,
  quantilesOf,
  sampleSizeFor,
  spacingsOf,
  type Calibration,
} from './novelty';
import { noveltyByReach, readSurroundings } from './precomputed';
import { createSpace, othersByMetric, searchByMetric } from './space';
import type { ItemMetric } from './types';
import { SEARCH_WIDTH, type Surroundings } from './vote';

/** Reads new items, and gives their surroundings and their novelty. */
export type Locator = (items: unknown) => Surroundings & { novelty: number[] };

/** Fitted items that can be compared with others, which are held as `Queries`. */
interface Index<Queries> {
  read(items: unknown): { queries: Queries; originals: Int32Array };
  othersAmong(items: Int32Array): NeighborTable;
  searchAmong(items: Int32Array): (queries: Queries) => NeighborTable;
}

export function createLocator(model: CheckedModel, metric: unknown): Locator {
  const sampleSize = sampleSizeFor(metric);
  if (model.points) return searching(pointIndex(model.points, metric), model, sampleSize);
  if (model.texts) {
    return searching(itemIndex(model.texts, metric as ItemMetric), model, sampleSize);
  }
  return precomputedLocator(model);
}

/** The caller gives the dissimilarities to the fitted items, so there is nothing to search. */
function precomputedLocator({ electorate, spacings, quantiles }: CheckedModel): Locator {
  const placeOf = invert(electorate.anchors, electorate.labels.length);
  return (items) => {
    const { originals, nearest, amongAll } = readSurroundings(items, placeOf);
    const novelty =
      spacings && quantiles
        ? noveltyOf(amongAll, { spacings, quantiles })
        : noveltyByReach(nearest, electorate.reaches);
    return { originals, nearest, novelty };
  };
}

function searching<Queries>(
  { read, othersAmong, searchAmong }: Index<Queries>,
  { electorate: { anchors, labels }, quantiles, isPacked }: CheckedModel,
  sampleSize: number,
): Locator {
  const { items, probes } = chooseReferences(
    anchors,
    labels.length,
    isPacked ? Infinity : sampleSize,
  );
  const findAnchors = searchAmong(anchors);
  const isAnchor = new Set(anchors);
  const rest = items.filter((item) => !isAnchor.has(item));
  const findRest = rest.length > 0 ? searchAmong(rest) : null;
  const placeOf = invert(items, labels.length);
  const anchorPlaces = compose(anchors, placeOf);
  const restPlaces = compose(rest, placeOf);
  const calibrate = (): Calibration => {
    const others = othersAmong(items);
    const spacings = spacingsOf(others, items.length);
    return { spacings, quantiles: quantiles ?? quantilesOf(others, probes, spacings) };
  };
  let calibration: Calibration | undefined;
  return (given) => {
    const { queries, originals } = read(given);
    const nearest = findAnchors(queries);
    // Calibration follows the first search, so that a faulty metric function is reported on the caller's own items.
    calibration ??= calibrate();
    const amongAll = createTable(originals.length, SEARCH_WIDTH);
    offerAll(amongAll, nearest, anchorPlaces);
    if (findRest) offerAll(amongAll, findRest(queries), restPlaces);
    return { originals, nearest, novelty: noveltyOf(amongAll, calibration) };
  };
}

/** Adds the results of a search among some references, which lie at these places among all. */
function offerAll(table: NeighborTable, found: NeighborTable, places: Int32Array): void {
  const { width, indices, distances } = found;
  for (let p = 0; p < indices.length; p++) {
    offer(table, Math.floor(p / width), places[indices[p]], distances[p]);
  }
}

function pointIndex(points: Measurements, metric: unknown) {
  const { fitted, embed, searchAmong, othersAmong } = createSpace(points, metric);
  const findOriginals = indexRows(fitted);
  const read = (items: unknown) => {
    const data = readMeasurements(items, 'items');
    if (data.dimensions !== points.dimensions) {
      const message = `The items have ${data.dimensions} dimensions, but the model's points have ${points.dimensions}.`;
      throw new MacrostateError('INVALID_INPUT', message);
    }
    const queries = embed(data);
    return { queries, originals: findOriginals(queries) };
  };
  return { read, searchAmong, othersAmong };
}

function itemIndex(texts: string[], metric: ItemMetric): Index<ArrayLike<unknown>> {
  const findOriginals = indexItems(texts);
  return {
    read: (items) => ({ originals: findOriginals(items), queries: readValues(items) }),
    othersAmong: (items) => othersByMetric(metric, itemsAt(texts, items), items),
    searchAmong: (items) => searchByMetric(metric, itemsAt(texts, items), items),
  };
}
