// Dense loops in double precision, in AssemblyScript. Each has a twin in JavaScript that adds in the
// same order, so the results do not depend on whether WebAssembly is there. Arguments are addresses.

/** The twin of `addBand` in src/eigen/laplacian.ts. `x` and `outflows` start at the band's first state. */
export function addBand(band: usize, columns: i32, x: usize, outflows: usize): void {
  const upper = v128.load(x);
  const lower = v128.load(x, 16);
  let upperSums = f64x2.splat(0);
  let lowerSums = f64x2.splat(0);
  for (let at: usize = 0, end: usize = 8 * columns; at < end; at += 16, band += 64) {
    const left = v128.load64_splat(x + at);
    const right = v128.load64_splat(x + at, 8);
    const upperLeft = flows(band, upper, left);
    const lowerLeft = flows(band + 16, lower, left);
    const upperRight = flows(band + 32, upper, right);
    const lowerRight = flows(band + 48, lower, right);
    upperSums = f64x2.add(upperSums, f64x2.add(upperLeft, upperRight));
    lowerSums = f64x2.add(lowerSums, f64x2.add(lowerLeft, lowerRight));
    const inflows = totals(f64x2.add(upperLeft, lowerLeft), f64x2.add(upperRight, lowerRight));
    v128.store(outflows + at, f64x2.sub(v128.load(outflows + at), inflows));
  }
  v128.store(outflows, f64x2.add(v128.load(outflows), upperSums));
  v128.store(outflows, f64x2.add(v128.load(outflows, 16), lowerSums), 16);
}

function flows(fluxes: usize, here: v128, there: v128): v128 {
  return f64x2.mul(v128.load(fluxes), f64x2.sub(here, there));
}

/** The sum of the lanes of each of two vectors. */
function totals(a: v128, b: v128): v128 {
  return f64x2.add(f64x2.shuffle(a, b, 0, 2), f64x2.shuffle(a, b, 1, 3));
}

/**
 * The 16 squared distances between two panels of src/neighbors/all-pairs.ts, row by row. Each lane
 * sums one pair over the axes in turn, as `sumOfSquares` in src/neighbors/distance.ts does.
 */
export function squaresBetween(rows: usize, columns: usize, dimensions: i32, output: usize): void {
  for (let row: usize = 0; row < 4; row += 2, output += 64) {
    let upperLeft = f64x2.splat(0);
    let upperRight = upperLeft;
    let lowerLeft = upperLeft;
    let lowerRight = upperLeft;
    for (let at: usize = 0, end: usize = 32 * dimensions; at < end; at += 32) {
      const upper = v128.load64_splat(rows + 8 * row + at);
      const lower = v128.load64_splat(rows + 8 * row + at, 8);
      const left = v128.load(columns + at);
      const right = v128.load(columns + at, 16);
      upperLeft = addSquare(upperLeft, upper, left);
      upperRight = addSquare(upperRight, upper, right);
      lowerLeft = addSquare(lowerLeft, lower, left);
      lowerRight = addSquare(lowerRight, lower, right);
    }
    v128.store(output, upperLeft);
    v128.store(output, upperRight, 16);
    v128.store(output, lowerLeft, 32);
    v128.store(output, lowerRight, 48);
  }
}

function addSquare(sum: v128, x: v128, y: v128): v128 {
  const difference = f64x2.sub(x, y);
  return f64x2.add(sum, f64x2.mul(difference, difference));
}
