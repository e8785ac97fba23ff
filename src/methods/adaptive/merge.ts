import type { Modes } from '../../eigen/slow-modes';
import { membersOf, type Grouping } from '../../math/groups';
import { forEachPair } from '../../math/sparse';
import { concatenate, gather, sum } from '../../math/vectors';
import { lumpFluxes, type Level } from '../../transition/lump';
import { widthMeter, type Width } from './width';

/** Two neighbouring regions, each named by one of its cells, and the barrier between them. */
export interface Merge {
  cells: [number, number];
  /** In units of the highest barrier that chance raises. It never falls from one merge to the next. */
  barrier: number;
}

interface Region {
  cell: number;
  states: Int32Array;
  weight: number;
  /** How many distinct items it holds. */
  count: number;
  width: Width;
  borders: Map<Region, { flux: number; barrier?: number }>;
}

/** However many items there are, a height below this is within the error of a measured width. */
const LEAST_HEIGHT = 0.1;

/**
 * The height that chance gives a border is CHANCE·roughness^a/(width^b·count^c), with the width
 * and the count in items. The powers are fitted; docs/adaptive.md says how.
 */
const CHANCE = 11.3;
const ROUGHNESS_POWER = 1.84;
const WIDTH_POWER = 0.85;
const COUNT_POWER = 0.12;

/** Items far down a long region say nothing of its border, so they count up to this times width². */
const DEPTH = 20;

/** A smaller region is a crumb: in many dimensions, tail items often pair off in threes and fours. */
const LEAST_REGION = 5;

/** Below any barrier between true regions, as no ratio of doubles has a logarithm this large. */
const NO_BARRIER = -1e6;

/**
 * A border's height is the logarithm of how much less flux crosses it than crosses the narrower of
 * its two regions. That is about 0 anywhere along an even strip, however long the strip is.
 */
function barrierBetween(a: Region, b: Region, flux: number, roughness: number): number {
  const width = Math.min(a.width.flux, b.width.flux);
  const count = Math.min(a.count, b.count);
  // A crumb goes first, to the neighbour that it would escape to soonest.
  if (width === 0 || count < LEAST_REGION) {
    return NO_BARRIER - Math.log(flux / Math.min(a.weight, b.weight));
  }
  const across = Math.min(a.width.items, b.width.items);
  const evidence = across ** WIDTH_POWER * Math.min(count, DEPTH * across ** 2) ** COUNT_POWER;
  const chance = (CHANCE * roughness ** ROUGHNESS_POWER) / evidence;
  return Math.log(width / flux) / (LEAST_HEIGHT + chance);
}

/** Merges neighbouring cells, across the lowest barrier first, until one region is left. */
export function mergeCells(
  level: Level,
  modes: Modes,
  cells: Grouping,
  roughness: number,
): Merge[] {
  const widthOf = widthMeter(level, modes);
  const createRegion = (states: Int32Array): Region => ({
    cell: cells.groupOf[states[0]],
    states,
    weight: sum(gather(level.network.weights, states)),
    count: sum(gather(level.counts, states)),
    width: widthOf(states),
    borders: new Map(),
  });
  const start = membersOf(cells).map(createRegion);
  forEachPair(lumpFluxes(level.network.fluxes, cells), (a, b, flux) =>
    addBorder(start[a], start[b], flux),
  );

  const regions = new Set(start);
  const merges: Merge[] = [];
  while (regions.size > 1) {
    const { a, b, barrier } = lowestBorder(regions, roughness);
    merges.push({
      cells: [a.cell, b.cell],
      barrier: Math.max(barrier, merges.at(-1)?.barrier ?? -Infinity),
    });
    const merged = createRegion(concatenate([a.states, b.states]));
    regions.delete(a);
    regions.delete(b);
    for (const part of [a, b]) {
      for (const [other, { flux }] of part.borders) {
        other.borders.delete(part);
        if (regions.has(other)) addBorder(merged, other, flux);
      }
    }
    regions.add(merged);
  }
  return merges;
}

function lowestBorder(regions: Set<Region>, roughness: number) {
  const [first] = regions;
  let lowest = { a: first, b: first, barrier: Infinity };
  for (const a of regions) {
    for (const [b, border] of a.borders) {
      const barrier = (border.barrier ??= barrierBetween(a, b, border.flux, roughness));
      if (barrier < lowest.barrier) lowest = { a, b, barrier };
    }
  }
  return lowest;
}

function addBorder(a: Region, b: Region, flux: number): void {
  const border = { flux: flux + (a.borders.get(b)?.flux ?? 0) };
  a.borders.set(b, border);
  b.borders.set(a, border);
}
