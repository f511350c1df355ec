import type { CellRange } from "../source.js";

/**
 * Gives each cell of a merged range the text that is shown across it, unless the range is alone in its rows, as a title
 * is. The rows are all of one length. Returns false if the ranges cover more than the sheet, and so must overlap.
 */
export function fillMerged(rows: string[][], merged: readonly CellRange[]): boolean {
  if (merged.length === 0 || rows.length === 0) return true;
  const filled = rows.map((row) => row.filter(Boolean).length);
  let uncovered = rows.length * rows[0].length;
  for (const { first, last } of merged) {
    if (first.column >= rows[0].length) continue;
    const covered = rows.slice(first.row, last.row + 1);
    const width = Math.min(last.column + 1, rows[0].length) - first.column;
    if ((uncovered -= covered.length * width) < 0) return false;
    const text = covered.at(0)?.at(first.column) ?? "";
    const inRange = covered.flatMap((row) => row.slice(first.column, last.column + 1).filter(Boolean)).length;
    const inRows = filled.slice(first.row, last.row + 1).reduce((sum, count) => sum + count, 0);
    // A row that holds nothing else was merged for its height, and is no row of data.
    for (const [i, row] of covered.entries())
      if (inRows > inRange && filled[first.row + i] > 0) row.fill(text, first.column, last.column + 1);
  }
  return true;
}
