import { describe, expect, it } from 'vitest';
import { fixtures } from '../fixtures';
import { behavesAsReported, keepsGroupsApart, REPORTED } from '../fixtures/reported';
import { macrostateCluster } from '../src';
import { euclidean, expectClose, expectValid, METHODS, partition, times, total } from './helpers';
import { falling } from './helpers';

const generate = (name, seed) => fixtures.find((fixture) => fixture.name === name).generate(seed);
const groupOf = ({ points, labels }, label) => points.filter((_, i) => labels[i] === label);
const centreOf = (points) =>
  points[0].map((_, axis) => total(points.map((point) => point[axis])) / points.length);
const extent = (points, axis) => {
  const values = points.map((point) => point[axis]);
  return Math.max(...values) - Math.min(...values);
};

/** The shapes whose two groups do not touch. */
const SHAPES = ['crescentric', 'horseshoe', 'parallel'];

it('has one fixture for each problem of the paper', () => {
  expect(fixtures.map(({ name }) => name)).toEqual(Object.keys(REPORTED));
});

describe.each(fixtures)('$name', ({ name, generate }) => {
  it('repeats for one seed, and differs between seeds', () => {
    expect(generate()).toEqual(generate());
    expect(generate('a')).toEqual(generate('a'));
    expect(generate(0).points).not.toEqual(generate(1).points);
  });

  it('labels each of its finite points', () => {
    const { points, labels } = generate();
    expect(labels.length).toBe(points.length);
    expect(points.flat().every(Number.isFinite)).toBe(true);
    expect(new Set(points.map((point) => point.length)).size).toBe(1);
  });

  it('behaves as the paper reports, by default and in most draws', { tags: 'slow' }, () => {
    const behaves = (seed) => {
      const { points, labels } = generate(seed);
      const result = macrostateCluster({ points });
      if (seed === undefined) expectValid(result, points.length);
      return behavesAsReported(name, labels, result);
    };
    expect(behaves(undefined)).toBe(true);
    expect(times(7, (k) => k + 1).filter(behaves).length).toBeGreaterThan(3);
  });
});

describe('the generators', () => {
  it('give the sizes that the paper states', () => {
    expect(generate('crescentric').points.length).toBe(52);
    expect(generate('line').points.map((point) => point.length)).toEqual(times(20, () => 1));
    expect(groupOf(generate('parallel'), -1).length).toBe(2);
  });

  it.each(SHAPES)('leave a gap in %s that is wider than the usual spacing', (name) => {
    const [a, b] = times(2, (label) => groupOf(generate(name), label));
    const nearest = (point, others) =>
      Math.min(...others.filter((x) => x !== point).map((other) => euclidean(point, other)));
    const spacing = total(a.map((point) => nearest(point, a))) / a.length;
    expect(Math.min(...a.map((point) => nearest(point, b)))).toBeGreaterThan(1.5 * spacing);
  });

  it("put the horseshoe's centre of mass inside the inner group", () => {
    const [outer, inner] = times(2, (label) => groupOf(generate('horseshoe'), label));
    const reach = Math.max(...inner.map((point) => euclidean(point, centreOf(inner))));
    expect(euclidean(centreOf(outer), centreOf(inner))).toBeLessThan(reach);
  });

  it('make the parallel strips much longer than they are apart', () => {
    const [a, b] = times(2, (label) => groupOf(generate('parallel'), label));
    expect(extent(b, 0)).toBeGreaterThan(4 * Math.abs(centreOf(a)[1] - centreOf(b)[1]));
  });

  it('elongate the intersecting groups along different axes', () => {
    const [a, b] = times(2, (label) => groupOf(generate('intersecting'), label));
    expect(extent(a, 0) / extent(a, 1)).toBeGreaterThan(3);
    expect(extent(b, 1) / extent(b, 0)).toBeGreaterThan(3);
  });

  it.each([
    [2, 16],
    [2, 2],
    [20, 4],
    [20, 0.5],
  ])('draw four groups of 50 in %i dimensions with λg/λℓ near %d', (dimensions, separation) => {
    const sample = generate(`gaussians-${dimensions}d-${separation}`);
    const groups = times(4, (label) => groupOf(sample, label));
    const deviation = (points) => {
      const centre = centreOf(points);
      const squares = total(points.map((point) => euclidean(point, centre) ** 2));
      return Math.sqrt(squares / (points.length - 1) / dimensions);
    };
    expect(groups.map((group) => group.length)).toEqual([50, 50, 50, 50]);
    expectClose(groups.map(deviation), [1, 1, 1, 1], 0.2);
    expectClose(deviation(groups.map(centreOf)) / separation, 1, 0.2);
  });
});

describe.each(METHODS)('method: %s', (method) => {
  it.each(SHAPES)('assigns every item of %s to its own group', { tags: 'slow' }, (name) => {
    const { points, labels } = generate(name);
    const result = macrostateCluster({ points }, { method });
    expect(result.clusterCount).toBe(2);
    const members = result.labels.filter((_, i) => labels[i] >= 0);
    expect(partition(members)).toEqual(labels.filter((label) => label >= 0));
  });
});

describe('intersecting', () => {
  const { points, labels } = generate('intersecting');

  it("has the paper's four clusters, with its gap and certainties", { tags: 'slow' }, () => {
    const result = macrostateCluster({ points });
    expect(result.labels).toEqual(labels);
    expectClose(result.gapRatio, REPORTED.intersecting.gapRatio, 0.2);
    expectClose(falling(result.certainties), falling(REPORTED.intersecting.certainties), 0.04);
    expect(result.levels.length).toBe(1);
  });

  it.each([2, 3])('has a C(%i) that is too uncertain, as in the paper', (clusterCount) => {
    const { accepted, certainties } = macrostateCluster({ points }, { clusterCount });
    expect(accepted).toBe(false);
    expect(Math.min(...certainties)).toBeLessThan(0.68);
  });

  it("keeps its main groups apart under 'adaptive'", () => {
    const result = macrostateCluster({ points }, { method: 'adaptive' });
    expect(
      keepsGroupsApart(
        labels.map((label) => (label < 2 ? label : -1)),
        result,
      ),
    ).toBe(true);
  });
});

describe('the comparison with the paper', () => {
  const groups = times(40, (i) => Math.floor(i / 10));
  const found = (labels) => ({ labels, clusterCount: Math.max(...labels) + 1 });

  it('tells merged groups from separate ones', () => {
    const merged = found(groups.map((group) => Math.max(0, group - 1)));
    expect(keepsGroupsApart(groups, found(groups))).toBe(true);
    expect(keepsGroupsApart(groups, merged)).toBe(false);
    expect(behavesAsReported('gaussians-2d-8', groups, merged)).toBe(true);
  });

  it('does not count the right number of wrong clusters', () => {
    const crumbs = found(times(40, (i) => (i === 0 ? 1 : i === 39 ? 2 : 0)));
    expect(behavesAsReported('gaussians-2d-8', groups, crumbs)).toBe(false);
    expect(behavesAsReported('gaussians-2d-16', groups, found(times(40, (i) => i % 4)))).toBe(
      false,
    );
  });
});
