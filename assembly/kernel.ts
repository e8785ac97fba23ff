// The distance kernel, in AssemblyScript. src/neighbors/kernel.ts states its contract, and
// src/neighbors/plain-kernel.ts is the same computation in JavaScript.
//
// Both norms reduce to one sum over the axes, called the overlap of two points:
//   Σ (x − y)² = x·x + y·y − 2 x·y,   with x·y = Σ xy,
//   Σ |x − y|  = x·x + y·y − 2 x·y,   with x·y = Σ min(x, y).

let manhattan = false;
let rowBytes: usize = 0;
// Where each array starts in memory. The coordinates start at 0.
let selfOverlaps: usize = 0;
let limits: usize = 0;
let members: usize = 0;
let output: usize = 0;

/** Describes the memory, and records the overlap of each point with itself. */
export function prepare(
  isManhattan: bool,
  count: i32,
  bytesPerRow: usize,
  selfOverlapsAt: usize,
  limitsAt: usize,
  membersAt: usize,
  outputAt: usize,
): void {
  manhattan = isManhattan;
  rowBytes = bytesPerRow;
  selfOverlaps = selfOverlapsAt;
  limits = limitsAt;
  members = membersAt;
  output = outputAt;
  for (let i = 0; i < count; i++) write(selfOverlaps, i, overlap(i, i));
}

export function measure(point: i32, start: i32, end: i32): void {
  prefetch(start, end);
  for (let place = start; place < end; place++) {
    const other = read(members, place);
    const sum = read(selfOverlaps, point) + read(selfOverlaps, other);
    write(output, place - start, sum - 2 * overlap(point, other));
  }
}

export function compare(rowStart: i32, rowEnd: i32, columnStart: i32, columnEnd: i32): i32 {
  // A group that is compared with itself is usually scattered through memory.
  if (rowStart == columnStart) prefetch(columnStart, columnEnd);
  let hits = 0;
  for (let row = rowStart; row < rowEnd; row += 4) {
    const start = max(columnStart, row + 1);
    // Inlining with a constant gives each norm a loop of its own.
    hits = manhattan
      ? inline.always(compareFourRows(true, row, rowEnd, start, columnEnd, hits))
      : inline.always(compareFourRows(false, row, rowEnd, start, columnEnd, hits));
  }
  return hits;
}

/**
 * Takes the columns two at a time: eight running sums and their operands just fit in sixteen vector
 * registers. A tile may overhang its range, where it reads some other point and reports nothing.
 */
function compareFourRows(
  useMinimum: bool,
  row: i32,
  rowEnd: i32,
  start: i32,
  end: i32,
  hits: i32,
): i32 {
  const a = address(read(members, row));
  const b = address(read(members, row + 1));
  const c = address(read(members, row + 2));
  const d = address(read(members, row + 3));
  const rowOverlaps = readFour(selfOverlaps, row);
  const rowLimits = readFour(limits, row);
  const length = rowBytes;
  for (let column = start; column < end; column += 2) {
    const p = address(read(members, column));
    const q = address(read(members, column + 1));
    let ap = i32x4.splat(0),
      bp = ap,
      cp = ap,
      dp = ap,
      aq = ap,
      bq = ap,
      cq = ap,
      dq = ap;
    let at: usize = 0;
    do {
      const fromP = v128.load(p + at);
      const fromQ = v128.load(q + at);
      let fromRow = v128.load(a + at);
      ap = accumulate(useMinimum, ap, fromRow, fromP);
      aq = accumulate(useMinimum, aq, fromRow, fromQ);
      fromRow = v128.load(b + at);
      bp = accumulate(useMinimum, bp, fromRow, fromP);
      bq = accumulate(useMinimum, bq, fromRow, fromQ);
      fromRow = v128.load(c + at);
      cp = accumulate(useMinimum, cp, fromRow, fromP);
      cq = accumulate(useMinimum, cq, fromRow, fromQ);
      fromRow = v128.load(d + at);
      dp = accumulate(useMinimum, dp, fromRow, fromP);
      dq = accumulate(useMinimum, dq, fromRow, fromQ);
      at += 16;
    } while (at < length);
    const scoresP = scoresOf(totals(ap, bp, cp, dp), rowOverlaps, column);
    const scoresQ = scoresOf(totals(aq, bq, cq, dq), rowOverlaps, column + 1);
    const lanesP = lanesUnderLimit(scoresP, rowLimits, column);
    const lanesQ = lanesUnderLimit(scoresQ, rowLimits, column + 1);
    if ((lanesP | lanesQ) == 0) continue;
    hits = inline.always(report(scoresP, lanesP, row, rowEnd, column, hits));
    if (column + 1 == end) break;
    hits = inline.always(report(scoresQ, lanesQ, row, rowEnd, column + 1, hits));
  }
  return hits;
}

/** Turns a column's overlaps with four rows into scores. */
function scoresOf(overlaps: v128, rowOverlaps: v128, column: i32): v128 {
  const sums = i32x4.add(rowOverlaps, i32x4.splat(read(selfOverlaps, read(members, column))));
  return i32x4.sub(sums, i32x4.add(overlaps, overlaps));
}

/** A bit for each score that is under its row's limit or the column's. */
function lanesUnderLimit(scores: v128, rowLimits: v128, column: i32): i32 {
  const bounds = i32x4.max_s(rowLimits, i32x4.splat(read(limits, read(members, column))));
  return i32x4.bitmask(i32x4.lt_s(scores, bounds));
}

/** Appends a hit for each of the lanes whose row is in range, and returns the number of hits. */
function report(scores: v128, lanes: i32, row: i32, rowEnd: i32, column: i32, hits: i32): i32 {
  for (; lanes != 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    if (row + lane >= min(rowEnd, column)) break;
    // A lane cannot be picked by a variable, so the scores pass through unused output.
    v128.store(output + 12 * hits, scores);
    write(output, 3 * hits + 2, read(output, 3 * hits + lane));
    write(output, 3 * hits, read(members, row + lane));
    write(output, 3 * hits + 1, read(members, column));
    hits++;
  }
  return hits;
}

/** Touches each cache line of some members, so that the waits for memory overlap. */
function prefetch(start: i32, end: i32): void {
  let sum = 0;
  for (let place = start; place < end; place++) {
    const point = read(members, place);
    const first = address(point);
    sum += read(selfOverlaps, point) + read(limits, point);
    for (let at: usize = 0; at < rowBytes; at += 64) sum += load<i32>(first + at);
  }
  // Storing the sum keeps the compiler from dropping the loads.
  write(output, 0, sum);
}

function overlap(i: i32, j: i32): i32 {
  const x = address(i);
  const y = address(j);
  let sum = i32x4.splat(0);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    sum = accumulate(manhattan, sum, v128.load(x + at), v128.load(y + at));
  }
  return i32x4.extract_lane(totals(sum, sum, sum, sum), 0);
}

/** Adds the overlap along eight axes to four partial sums. */
function accumulate(useMinimum: bool, sum: v128, x: v128, y: v128): v128 {
  return i32x4.add(
    sum,
    useMinimum ? i32x4.extadd_pairwise_i16x8_s(i16x8.min_s(x, y)) : i32x4.dot_i16x8_s(x, y),
  );
}

/** The sum of the lanes of each of four vectors. */
function totals(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = i32x4.add(i32x4.shuffle(a, b, 0, 4, 1, 5), i32x4.shuffle(a, b, 2, 6, 3, 7));
  const cd = i32x4.add(i32x4.shuffle(c, d, 0, 4, 1, 5), i32x4.shuffle(c, d, 2, 6, 3, 7));
  return i32x4.add(i64x2.shuffle(ab, cd, 0, 2), i64x2.shuffle(ab, cd, 1, 3));
}

/** An array's entries for the four members from `place` on. */
function readFour(array: usize, place: i32): v128 {
  return i32x4(
    read(array, read(members, place)),
    read(array, read(members, place + 1)),
    read(array, read(members, place + 2)),
    read(array, read(members, place + 3)),
  );
}

function address(point: i32): usize {
  return rowBytes * point;
}

function read(array: usize, index: i32): i32 {
  return load<i32>(array + 4 * index);
}

function write(array: usize, index: i32, value: i32): void {
  store<i32>(array + 4 * index, value);
}
