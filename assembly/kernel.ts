// The distance kernel, in AssemblyScript. src/neighbors/kernel.ts states its contract, and
// src/neighbors/plain-kernel.ts is the same computation in JavaScript.
//
// Both norms reduce to one sum over the axes, called the overlap of two points:
//   Σ (x − y)² = x·x + y·y − 2 x·y,   with x·y = Σ xy,
//   Σ |x − y|  = x·x + y·y − 2 x·y,   with x·y = Σ min(x, y).
//
// A sum over some of the axes never exceeds the whole. So a pair is first scored on the head of its
// rows, and dropped if that already passes its limits. The output does not depend on the head's length.

/** Heads are counted in eighths of a row. Self-overlaps are kept for each length. */
const PARTS = 8;

/** Where even the longest head rules out too little, this many calls go without one. */
const RESTS = 16;

// The kind of overlap is a type argument, so that each norm is compiled to a loop of its own.
type Minimum = i8;
type Product = u8;

let head = PARTS;
// The tiles of the present call, and those among them that their heads did not rule out.
let tiles = 0;
let survivors = 0;

let manhattan = false;
let rowBytes: usize = 0;
// Where each array starts in memory. The coordinates start at 0.
let selfOverlaps: usize = 0;
let limits: usize = 0;
let members: usize = 0;
let output: usize = 0;

/** Describes the memory. */
export function locate(
  isManhattan: bool,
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
}

/** Records the overlap of each point with itself, over each head. */
export function prepare(count: i32): void {
  for (let i = 0; i < count; i++) {
    for (let parts = 1, sum = 0; parts <= PARTS; parts++) {
      sum += overlap(i, i, bytesOf(parts - 1), bytesOf(parts));
      write(selfOverlapsOf(parts), i, sum);
    }
  }
}

export function measure(point: i32, start: i32, end: i32): void {
  prefetch(start, end);
  for (let place = start; place < end; place++) {
    const other = read(members, place);
    const sum = read(selfOverlaps, point) + read(selfOverlaps, other);
    write(output, place - start, sum - 2 * overlap(point, other, 0, rowBytes));
  }
}

export function compare(rowStart: i32, rowEnd: i32, columnStart: i32, columnEnd: i32): i32 {
  // A group that is compared with itself is usually scattered through memory.
  if (rowStart == columnStart) prefetch(columnStart, columnEnd);
  tiles = 0;
  survivors = 0;
  let hits = 0;
  for (let row = rowStart; row < rowEnd; row += 4) {
    const start = max(columnStart, row + 1);
    hits = manhattan
      ? compareFourRows<Minimum>(row, rowEnd, start, columnEnd, hits)
      : compareFourRows<Product>(row, rowEnd, start, columnEnd, hits);
  }
  adjustHead();
  return hits;
}

/** One more part costs every tile that part, and a survivor costs the rest of its row. */
function adjustHead(): void {
  if (head >= PARTS || 2 * survivors * (PARTS - head) < tiles) head = max(1, head - 1);
  else if (2 * survivors * (PARTS - head + 1) > 3 * tiles) {
    head++;
    if (head == PARTS) head += RESTS;
  }
}

/**
 * Takes the columns two at a time: eight running sums and their operands just fit in sixteen vector
 * registers. A tile may overhang its range, where it reads some other point and reports nothing.
 */
function compareFourRows<Overlap>(row: i32, rowEnd: i32, start: i32, end: i32, hits: i32): i32 {
  const useMinimum = isSigned<Overlap>();
  const a = address(read(members, row));
  const b = address(read(members, row + 1));
  const c = address(read(members, row + 2));
  const d = address(read(members, row + 3));
  const headBytes = bytesOf(min(head, PARTS));
  const headOverlaps = selfOverlapsOf(min(head, PARTS));
  const rowHeadOverlaps = readFour(headOverlaps, row);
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
    let stop = headBytes;
    let table = headOverlaps;
    let rowOverlaps = rowHeadOverlaps;
    tiles++;
    while (true) {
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
      } while (at < stop);
      const scoresP = scoresOf(totals(ap, bp, cp, dp), rowOverlaps, table, column);
      const scoresQ = scoresOf(totals(aq, bq, cq, dq), rowOverlaps, table, column + 1);
      const lanesP = lanesUnderLimit(scoresP, rowLimits, column);
      const lanesQ = lanesUnderLimit(scoresQ, rowLimits, column + 1);
      if ((lanesP | lanesQ) == 0) break;
      if (at == length) {
        hits = report(scoresP, lanesP, row, rowEnd, column, hits);
        if (column + 1 < end) hits = report(scoresQ, lanesQ, row, rowEnd, column + 1, hits);
        break;
      }
      survivors++;
      stop = length;
      table = selfOverlaps;
      rowOverlaps = readFour(table, row);
    }
  }
  return hits;
}

/** Turns a column's overlaps with four rows into scores. */
function scoresOf(overlaps: v128, rowOverlaps: v128, table: usize, column: i32): v128 {
  const sums = i32x4.add(rowOverlaps, i32x4.splat(read(table, read(members, column))));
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

/** The length of a head, in whole registers. */
function bytesOf(parts: i32): usize {
  return 16 * (((rowBytes / 16) * parts + PARTS - 1) / PARTS);
}

/** The table of whole rows comes first. */
function selfOverlapsOf(parts: i32): usize {
  return selfOverlaps + ((limits - selfOverlaps) / PARTS) * (PARTS - parts);
}

function overlap(i: i32, j: i32, from: usize, to: usize): i32 {
  const x = address(i);
  const y = address(j);
  let sum = i32x4.splat(0);
  for (let at = from; at < to; at += 16) {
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
