/** Merges tiles across the lowest barrier first, until those that are left are certain. */
import type { Checkpoint } from '../../api/options';
import { membersOf, parentsOf } from '../../math/groups';
import { Heap } from '../../math/heap';
import { CHECKPOINT_ROWS, forEachPair } from '../../math/sparse';
import { listOf } from '../../math/vectors';
import { lumpFluxes } from '../../transition/lump';
import type { Network } from '../../transition/network';
import { barrierOf } from './barrier';
import { FITTED } from './constants';
import { cellGround, stateGround } from './ground';
import { Profiler } from './profile';
import type { Terrain } from './rates';
import type { Forest, Join } from './tree';

/** Regions of this many cells are profiled cell by cell, at a small part of the cost. */
const MANY_CELLS = 48;

/**
 * Large flat data has many tiles, and most of their borders are plainly no barrier. A profile of a
 * few cells is enough to show that, and only the other borders are profiled state by state.
 */
const [MANY_TILES, FEW_CELLS] = [64, 6];

/** A border is measured again at once when its flux, or its smaller region, grows by this factor. */
const GROWTH = 1.25;

/** A border with less than this share of the flux of its region's busiest is not measured yet. */
const MINOR = 0.3;

/** Nor is one beyond this many of the busiest. In many dimensions every region borders every other. */
const BUSIEST = 4;

export interface BarrierJoin extends Join {
  /** In units of the highest barrier that chance raises. */
  barrier: number;
}

interface Region {
  /** The label of its states, and its node in the forest. */
  label: number;
  node: number;
  states: number[];
  cells: number[];
  borders: Map<Region, Border>;
}

interface Border {
  flux: number;
  reading?: Reading;
}

/** A barrier, as a priority, and the border as it was when that was measured. */
interface Reading {
  priority: number;
  regions: Region[];
  flux: number;
  sizes: number[];
  /** Whether it was only screened, on too few cells to be trusted with a barrier. */
  isRough: boolean;
}

const bySize = (a: Region, b: Region) => (a.states.length <= b.states.length ? [a, b] : [b, a]);

/** `cellNetwork` is the terrain's network, lumped by its cells. */
export function mergeTiles(
  terrain: Terrain,
  cellNetwork: Network,
  checkpoint: Checkpoint,
): Forest<BarrierJoin> {
  const { cells, tiles } = terrain;
  const cellTiles = parentsOf(cells, tiles);
  const [stateLabels, cellLabels] = [tiles.groupOf.slice(), cellTiles.groupOf.slice()];
  const ground = stateGround(terrain);
  const fine = new Profiler(ground, stateLabels);
  const coarse = new Profiler(cellGround(terrain, ground, cellNetwork), cellLabels);

  const queue = new Heap<Reading>();
  const joins: BarrierJoin[] = [];
  let [reviewed, swept] = [0, 0];
  const isScreened = tiles.count > MANY_TILES && terrain.flatness > 0.5;
  const measure = (regions: Region[], border: Border, mayScreen = isScreened) => {
    const [small, large] = regions;
    const sizes = regions.map(({ states }) => states.length);
    const isRough = mayScreen && small.cells.length >= FEW_CELLS && small.cells.length < MANY_CELLS;
    const profile =
      isRough || small.cells.length >= MANY_CELLS
        ? coarse.between(small.cells, large.label)
        : fine.between(small.states, large.label);
    const priority = -barrierOf(profile, sizes[0] + sizes[1], terrain);
    if ((swept += profile.length) > CHECKPOINT_ROWS) {
      swept = 0;
      checkpoint((reviewed + joins.length) / tiles.count / 2);
    }
    queue.push((border.reading = { priority, regions, flux: border.flux, sizes, isRough }));
  };
  const review = (region: Region) => {
    for (const [other, border] of region.borders) {
      const pair = bySize(region, other);
      if (isDue(pair, border)) measure(pair, border);
    }
  };

  const cellsIn = membersOf(cellTiles);
  const regions = membersOf(tiles).map((states, label): Region => ({
    label,
    node: label,
    states: listOf(states),
    cells: listOf(cellsIn[label]),
    borders: new Map(),
  }));
  forEachPair(lumpFluxes(cellNetwork.fluxes, cellTiles), (a, b, flux) =>
    addBorder(regions[a], regions[b], flux),
  );
  for (; reviewed < tiles.count; reviewed++) review(regions[reviewed]);

  for (let reading = queue.pop(); reading; reading = queue.pop()) {
    const [small, large] = bySize(reading.regions[0], reading.regions[1]);
    const border = small.borders.get(large);
    if (border?.reading !== reading) continue;
    if (border.flux !== reading.flux || small.states.length !== reading.sizes[0]) {
      measure([small, large], border);
      continue;
    }
    if (reading.isRough && -reading.priority > FITTED.doubtful / 2) {
      measure([small, large], border, false);
      continue;
    }
    if (-reading.priority >= FITTED.certain) break;
    joins.push({ a: small.node, b: large.node, barrier: -reading.priority });
    large.node = tiles.count + joins.length - 1;
    for (const state of small.states) stateLabels[state] = large.label;
    for (const cell of small.cells) cellLabels[cell] = large.label;
    absorb(large, small);
    review(large);
  }
  return { leaves: tiles.count, joins };
}

/** Whether a border has become worth measuring, or has changed much since it was measured. */
function isDue([small, large]: Region[], { flux, reading }: Border): boolean {
  if (!reading) {
    let busier = 0;
    for (const other of small.borders.values()) {
      if (flux < MINOR * other.flux || (other.flux > flux && ++busier === BUSIEST)) return false;
    }
    return true;
  }
  return (
    flux > GROWTH * reading.flux ||
    small.states.length > GROWTH * reading.sizes[0] ||
    large.states.length > 2 * reading.sizes[1]
  );
}

function absorb(large: Region, small: Region): void {
  for (const state of small.states) large.states.push(state);
  for (const cell of small.cells) large.cells.push(cell);
  for (const [other, { flux }] of small.borders) {
    other.borders.delete(small);
    if (other !== large) addBorder(large, other, flux);
  }
  small.borders.clear();
}

function addBorder(a: Region, b: Region, flux: number): void {
  const border = a.borders.get(b) ?? { flux: 0 };
  border.flux += flux;
  a.borders.set(b, border);
  b.borders.set(a, border);
}
