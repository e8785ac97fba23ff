/** Traits in a column of categories. */
import { categoryName, type ReadColumn } from './columns';
import { backdropOf, LEAST_SHIFT, percent, shareWhere, type Comparer } from './findings';

/** A smaller difference between two shares could be chance. */
const STANDARD_ERRORS = 3;

/** Finds the category whose share among the rows most exceeds its share among the others. */
export function categoryComparer(read: ReadColumn): Comparer {
  const { name } = read.column;
  return (own, others) => {
    const inOthers = countsOf(others);
    let best = -1;
    let bestShift = 0;
    for (const [category, count] of countsOf(own)) {
      const outside = inOthers.get(category) ?? 0;
      const shift = count / own.length - outside / others.length;
      const pooled = (count + outside) / (own.length + others.length);
      const error = Math.sqrt(pooled * (1 - pooled) * (1 / own.length + 1 / others.length));
      if (shift <= bestShift || shift < Math.max(LEAST_SHIFT, STANDARD_ERRORS * error)) continue;
      best = category;
      bestShift = shift;
    }
    if (best < 0) return;

    const holds = (value: number) => value === best;
    const shown = categoryName(read, best);
    const share = shareWhere(own, holds);
    const backdrop = backdropOf(own, others, read.sorted);
    const stated = `${name}: ${percent(share)} ${shown}`;
    return {
      // A name must not pass off a minority as the whole.
      label: share > 1 / 2 ? `${name}: ${shown}` : stated,
      text: `${stated} (${percent(shareWhere(backdrop.values, holds))} ${backdrop.word})`,
      shift: bestShift,
      holds,
    };
  };
}

/** The rare categories, which are pooled as −1, have no name to show. */
function countsOf(values: Float64Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) if (value >= 0) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}
