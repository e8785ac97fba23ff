/** Jobs are repeated up to this many times, while they have taken less than this long. */
const REPEATS = 3;
const REPEAT_SECONDS = 30;

/** A call's value, and in seconds its least wall time and its first. */
export function timed<T>(
  call: () => T,
  repeats = REPEATS,
): { value: T; seconds: number; first: number } {
  let [seconds, first, spent] = [Infinity, 0, 0];
  for (let done = 1; ; done++) {
    const start = performance.now();
    const value = call();
    const elapsed = (performance.now() - start) / 1000;
    seconds = Math.min(seconds, elapsed);
    first ||= elapsed;
    spent += elapsed;
    if (done === repeats || spent > REPEAT_SECONDS) return { value, seconds, first };
  }
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(...titles: string[]): void {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}
