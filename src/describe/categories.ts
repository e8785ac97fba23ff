/** Traits in a column of categories. */
import { categoryName, type ReadColumn } from './columns';
import { backdropOf, LEAST_SHIFT, MAJORITY, percent, shareWhere, type Comparer } from './findings';

/** A smaller difference between two shares could be chance. */
const STANDARD_ERRORS = 3;

/** Compares rows by the category that is most typical of them. */
export function categoryComparer(read: ReadColumn): Comparer {
  const { name } = read.column;
  return (own, others) => {
    const { category, shift } = mostTypicalCategory(own, others);
    if (category < 0) return;

    const holds = (value: number) => value === category;
    const shown = categoryName(read, category);
    const share = shareWhere(own, holds);
    const backdrop = backdropOf(own, others, read.sorted);
    const stated = `${name}: ${percent(share)} ${shown}`;
    return {
      label: share > MAJORITY ? `${name}: ${shown}` : stated,
      text: `${stated} (${percent(shareWhere(backdrop.values, holds))} ${backdrop.word})`,
      shift,
      holds,
    };
  };
}

/** The category whose share among the rows most exceeds its share among the others, or −1 if none does by enough. */
function mostTypicalCategory(own: Float64Array, others: Float64Array) {
  const inOthers = countsOf(others);
  let best = { category: -1, shift: 0 };
  for (const [category, count] of countsOf(own)) {
    const outside = inOthers.get(category) ?? 0;
    const shift = count / own.length - outside / others.length;
    const pooled = (count + outside) / (own.length + others.length);
    const error = Math.sqrt(pooled * (1 - pooled) * (1 / own.length + 1 / others.length));
    const isClear = shift >= Math.max(LEAST_SHIFT, STANDARD_ERRORS * error);
    if (isClear && shift > best.shift) best = { category, shift };
  }
  return best;
}

/** The rare categories, which are pooled as −1, are not counted, because they have no name to show. */
function countsOf(values: Float64Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) if (value >= 0) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}
