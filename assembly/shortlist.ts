// The twin of `admitHits` in src/neighbors/shortlist.ts, in AssemblyScript. It sorts an entry into a
// row without a branch, where JavaScript spends most of its time on branches that it cannot foresee.

// Where each array starts in memory. The scores start at 0.
let entries: usize = 0;
let hits: usize = 0;
let changes: usize = 0;
let rowBytes: usize = 0;

/** Describes the memory. A row holds a whole number of vectors. */
export function locate(width: usize, entriesAt: usize, hitsAt: usize, changesAt: usize): void {
  rowBytes = 4 * width;
  entries = entriesAt;
  hits = hitsAt;
  changes = changesAt;
}

/** Offers each hit to both of its points. It lists (row, last score) for each change, and returns the list's length. */
export function admitHits(count: i32): i32 {
  let end = changes;
  for (let at = hits, stop = hits + 12 * count; at < stop; at += 12) {
    const i = load<i32>(at);
    const j = load<i32>(at, 4);
    const score = load<i32>(at, 8);
    if (score < lastScore(i)) end = admit(i, j, score, end);
    if (score < lastScore(j)) end = admit(j, i, score, end);
  }
  return <i32>((end - changes) / 4);
}

function lastScore(row: i32): i32 {
  return load<i32>(rowBytes * (row + 1) - 4);
}

/** Sorts in a point that beats the row's last score, unless it is there. Returns the new end of the changes. */
function admit(row: i32, point: i32, score: i32, end: usize): usize {
  const first = rowBytes * row;
  const stop = first + rowBytes;
  const entryOffset = entries;
  const newEntries = i32x4.splat(2 * point + 1);
  let repeats = i32x4.splat(0);
  for (let at = first; at < stop; at += 16) {
    const asFresh = v128.or(v128.load(entryOffset + at), i32x4.splat(1));
    repeats = v128.or(repeats, i32x4.eq(asFresh, newEntries));
  }
  if (v128.any_true(repeats)) return end;

  // A place keeps what it has if that is no worse. Otherwise it takes the new entry, or the one before it.
  const newScores = i32x4.splat(score);
  let scoresBefore = newScores;
  let entriesBefore = newEntries;
  for (let at = first; at < stop; at += 16) {
    const ownScores = v128.load(at);
    const ownEntries = v128.load(entryOffset + at);
    const movedScores = i32x4.shuffle(scoresBefore, ownScores, 3, 4, 5, 6);
    const movedEntries = i32x4.shuffle(entriesBefore, ownEntries, 3, 4, 5, 6);
    const taken = v128.bitselect(movedEntries, newEntries, i32x4.gt_s(movedScores, newScores));
    v128.store(
      entryOffset + at,
      v128.bitselect(taken, ownEntries, i32x4.gt_s(ownScores, newScores)),
    );
    v128.store(at, i32x4.min_s(ownScores, i32x4.max_s(movedScores, newScores)));
    scoresBefore = ownScores;
    entriesBefore = ownEntries;
  }
  store<i32>(end, row);
  store<i32>(end, lastScore(row), 4);
  return end + 8;
}
