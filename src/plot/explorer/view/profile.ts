/** How a cluster's rows are spread over the bins of each column: as a picture, and as an order. */
import { binAt, type Bins, type TextColumn } from '../types';
import { make } from './dom';

/** A picture of categories shows this many, the commonest in the cluster. */
const SHOWN_CATEGORIES = 3;

/** The share of some items that is in each bin. Gaps do not count. */
function sharesOf(bins: Bins, items: number[]): number[] {
  const counts = new Array<number>(bins.count).fill(0);
  let total = 0;
  for (const item of items) {
    const bin = binAt(bins, item);
    if (bin < 0) continue;
    counts[bin]++;
    total++;
  }
  return counts.map((count) => count / (total || 1));
}

/** The members by rising mean distance to the others. It is Gower's distance, in which every column counts alike. */
export function mostTypicalFirst(columns: TextColumn[], members: number[]): number[] {
  const distances = members.map(() => 0);
  for (const { bins } of columns) {
    if (!bins) continue;
    const ofBins = meanDistances(bins, members);
    // A gap counts as the least typical value.
    const ofGaps = Math.max(...ofBins);
    members.forEach((item, k) => {
      distances[k] += ofBins[binAt(bins, item)] ?? ofGaps;
    });
  }
  return [...members.keys()].sort((a, b) => distances[a] - distances[b]).map((k) => members[k]);
}

/** The mean distance from each bin to the members' own bins. */
function meanDistances(bins: Bins, members: number[]): number[] {
  const shares = sharesOf(bins, members);
  const distance = (a: number, b: number) => {
    if (bins.isOrdered) return Math.abs(a - b) / (bins.count - 1);
    return a === b ? 0 : 1;
  };
  return shares.map((_, bin) =>
    shares.reduce((total, share, other) => total + share * distance(bin, other), 0),
  );
}

/** The cluster's share of each bin in its colour, and that of the other items in grey. */
export function profilePicture(bins: Bins, members: number[], others: number[], color: string) {
  const own = sharesOf(bins, members);
  const rest = sharesOf(bins, others);
  const picture = bins.isOrdered ? histogram(bins, own, rest) : categoryBars(bins, own, rest);
  picture.style.setProperty('--color', color);
  return Object.assign(picture, { role: 'img', ariaLabel: 'This cluster against the other items' });
}

function histogram({ names }: Bins, own: number[], rest: number[]): HTMLElement {
  const highest = Math.max(...own, ...rest);
  const pairs = own.map((share, bin) => barPair(share / highest, rest[bin] / highest));
  const ends = names.map((name) => make('span', '', name));
  return make('div', 'profile', make('div', 'upright', ...pairs), make('div', 'ends', ...ends));
}

function categoryBars({ names }: Bins, own: number[], rest: number[]): HTMLElement {
  const commonest = [...own.keys()].sort((a, b) => own[b] - own[a] || rest[b] - rest[a]);
  const rows = commonest
    .slice(0, SHOWN_CATEGORIES)
    .flatMap((bin) => [make('span', '', names[bin]), barPair(own[bin], rest[bin])]);
  return make('div', 'profile lying', ...rows);
}

function barPair(own: number, rest: number): HTMLElement {
  const bar = (className: string, length: number) => {
    const element = make('div', className);
    element.style.setProperty('--length', `${(100 * length).toFixed(1)}%`);
    return element;
  };
  return make('div', 'pair', bar('own', own), bar('rest', rest));
}
