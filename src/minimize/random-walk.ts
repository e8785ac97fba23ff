import type { Checkpoint } from '../api/options';
import { normal, type Random } from '../math/random';
import { addScaled, combine, orthogonalize, scale } from '../math/vectors';
import { certaintiesOf, CHECKPOINT_WORK, objectiveOf, type Coefficients } from './windows';

/** Two walks found the same minimum where their values of Φ are this close. */
const SAME_MINIMUM = 1e-9;

/** The paper's walks go on until the lowest vertex has been reached this often. */
const SIGHTINGS = 3;

/** The paper waits for those sightings without bound. Here the wait ends at this many times the trials. */
const MOST_TRIALS = 10;

/** The wait also ends once it has cost as much as the trials, and at least this many multiply–adds: under a second. */
const WAITING_WORK = 2e8;

/** Multiply–adds in all, a few minutes: enough for the paper's 500,000 trials on its problems. */
const MOST_WORK = 1e11;

/** A slope below this, along a unit direction, is rounding on a face that the walk lies in. */
const FLAT = 1e-11;

/** Appendix A's minimizer: the best of many random walks, once it has been found three times. */
export function bestOfRandomWalks(
  modes: Float64Array[],
  trials: number,
  random: Random,
  checkpoint: Checkpoint,
): { coefficients: Coefficients; isCutShort: boolean } {
  const walk = createWalker(modes, random);
  const work = workOfWalk(modes.length, modes[0].length);
  const patience = Math.max(2 * trials, WAITING_WORK / work);
  const most = Math.min(MOST_TRIALS * trials, patience, MOST_WORK / work);
  const interval = Math.ceil(CHECKPOINT_WORK / work);
  let best = { coefficients: walk(), objective: Infinity, sightings: 0 };
  for (let done = 0; done < trials || best.sightings < SIGHTINGS; done++) {
    if (done >= most) return { coefficients: best.coefficients, isCutShort: true };
    if (done % interval === 0) checkpoint(Math.min(1, done / trials));
    const coefficients = walk();
    // A walk may end where a window is 0 everywhere, and its certainty is rounding error.
    if (coefficients.some((row) => row[0] < SAME_MINIMUM)) continue;
    const objective = objectiveOf(certaintiesOf(coefficients));
    if (Math.abs(objective - best.objective) <= SAME_MINIMUM) best.sightings++;
    else if (objective < best.objective) best = { coefficients, objective, sightings: 1 };
  }
  return { coefficients: best.coefficients, isCutShort: false };
}

/** Each of a walk's steps projects on the faces so far, and moves every window on every state. */
function workOfWalk(count: number, stateCount: number): number {
  const dimension = count * (count - 1);
  return dimension * (2 * dimension ** 2 + count * (count + 2) * stateCount);
}

/**
 * One walk starts where every window is 1/m, goes along a random direction to the nearest
 * constraint, and then along faces of falling dimension to a vertex. It moves the first m − 1 rows
 * of M; the last follows from the summation constraint (Eq. A2).
 */
function createWalker(modes: Float64Array[], random: Random): () => Coefficients {
  const count = modes.length;
  const dimension = count * (count - 1);
  const vectors = (number: number, length: number) =>
    Array.from({ length: number }, () => new Float64Array(length));
  const values = vectors(count, modes[0].length);
  const slopes = vectors(count, modes[0].length);
  const normals = vectors(dimension, dimension);
  const free = new Float64Array(dimension + count);
  const direction = free.subarray(0, dimension);
  const rows = modes.map((_, index) => free.subarray(index * count, (index + 1) * count));

  /** Points the direction along the faces reached so far, drawing it afresh where it has vanished. */
  const steer = (faces: Float64Array[]) => {
    let length = orthogonalize(direction, faces);
    while (length < Math.sqrt(FLAT)) {
      for (let k = 0; k < dimension; k++) direction[k] = normal(random);
      length = orthogonalize(direction, faces);
    }
    scale(direction, 1 / length);
    rows[count - 1].fill(0);
    for (let index = 0; index < count - 1; index++) addScaled(rows[count - 1], -1, rows[index]);
    rows.forEach((row, index) => combine(modes, row, slopes[index].fill(0)));
  };

  return () => {
    const coefficients = vectors(count, count);
    for (const row of coefficients) row[0] = 1 / count;
    for (const window of values) window.fill(1 / count);
    direction.fill(0);
    const faces: Float64Array[] = [];
    for (const face of normals) {
      steer(faces);
      const { length, window, state } = nearestConstraint(values, slopes);
      for (let index = 0; index < count; index++) {
        addScaled(coefficients[index], length, rows[index]);
        addScaled(values[index], length, slopes[index]);
      }
      // The last window is 1 less all the others, so its face involves every row.
      for (let k = 0; k < dimension; k++) {
        const ownSign = window === Math.floor(k / count) ? 1 : 0;
        const sign = window === count - 1 ? -1 : ownSign;
        face[k] = sign * modes[k % count][state];
      }
      const faceLength = orthogonalize(face, faces);
      faces.push(scale(face, 1 / faceLength));
    }
    return coefficients;
  };
}

function nearestConstraint(values: Float64Array[], slopes: Float64Array[]) {
  const nearest = { length: Infinity, window: 0, state: 0 };
  for (let window = 0; window < values.length; window++) {
    const value = values[window];
    const slope = slopes[window];
    for (let state = 0; state < value.length; state++) {
      if (slope[state] > -FLAT || value[state] >= -slope[state] * nearest.length) continue;
      nearest.length = Math.max(0, value[state]) / -slope[state];
      nearest.window = window;
      nearest.state = state;
    }
  }
  return nearest;
}
