/** Which rows of a sheet are its header, and which are no data. */
import type { Grid } from "@crsm/cells";
import { IntList, quote } from "@crsm/core";
import { namesExactId, quotaNamed } from "../cells/headers.js";
import { isValue } from "../cells/numbers.js";
import { filledCells, isTotal } from "../cells/text.js";
import type { RowKind } from "../options.js";
import type { SkippedRow } from "../reading/reading.js";
import { declaringRow } from "../remedies/remedy.js";
import { rowNumbers } from "../table/column.js";
import { type FiledSheet, type Frame, Table, turned } from "../table/table.js";
import { type FrameOptions, type Row, type RowDoubt, splitTop } from "./frame-top.js";
import type { Doubt, Doubts } from "./guess.js";
import { findSecondTable } from "./header-row.js";
import { goesOnAbove, onlyCell, sectionTest } from "./odd-rows.js";

const UNIT = /^(?:[-%]|\(.*\)|\[.*\]|\{"ImportId".*)$/;
const COMMENT = /^(?:#(?!\d|N\/A|[A-Z/0]+[!?])|\/\/)/;
/** The rows at the top from which the header is guessed. Of the others, only the odd ones are looked at. */
const HEAD = 1100;

export function guessFrame(source: FiledSheet, doubts: Doubts, options: FrameOptions = {}): Table {
  const { known = [], swapped, headerRows } = options;
  if (known.some(({ exact }) => exact) || turned(source.grid, swapped).row(0).some(namesExactId)) {
    const first = filledRows(source.grid)[0] + 1;
    return new Table(source, { headerRows: headerRows ?? [first], skippedRows: [], exactIds: true });
  }
  const [first, ...more] = [source, ...(source.continued ?? [])].map((sheet) => frameOf(sheet, options));
  const table = new Table(source, {
    ...(swapped && { swapped }),
    ...first.frame,
    ...(more.length > 0 && {
      continued: more.map(({ frame, source: { file, sheet } }) => ({
        file,
        ...(sheet.name && { sheet: sheet.name }),
        ...frame,
      })),
    }),
  });
  for (const [part, { found }] of [first, ...more].entries())
    for (const { row, ...doubt } of found)
      doubts.doubts.push({ ...doubt, at: table.placeAt(row, undefined, part) } as Doubt);
  return table;
}

function filledRows(grid: Grid): Int32Array {
  return grid.isFull ? rowNumbers(grid) : rowsWhere(rowNumbers(grid), (row) => grid.filledIn(row) > 0);
}

/** Several times as fast as `filter` is on a typed array. */
function rowsWhere(rows: Int32Array, test: (row: number, i: number) => boolean): Int32Array {
  const kept = new IntList(rows.length);
  for (let i = 0; i < rows.length; i++) if (test(rows[i], i)) kept.push(rows[i]);
  return kept.view();
}

function frameOf(
  source: FiledSheet,
  options: FrameOptions,
): { source: FiledSheet; frame: Pick<Frame, "headerRows" | "skippedRows">; found: RowDoubt[] } {
  const { known = [], swapped } = options;
  const [grid, declared] = [turned(source.grid, swapped), options.declared?.(source) ?? new Map<number, RowKind>()];
  const isName = (cell: string): boolean => known.some((names) => names.has(cell));
  const [skippedRows, found] = [[] as SkippedRow[], [] as RowDoubt[]];
  const isSkipped = (code: string | undefined, { number: row, cells }: Row): boolean => {
    if (declared.get(row) === "data") return false;
    const text = filledCells(cells)[0];
    const remedies = [declaringRow(source, row, "data", "reads it")];
    skippedRows.push({ row, text });
    if (code) found.push({ row, code, message: `${quote(text)} is not data, and the row was skipped`, remedies });
    return true;
  };

  const filled = filledRows(grid);
  const rowAt = (row: number): Row => ({ number: row + 1, cells: grid.row(row) });
  const isAfterGap = (row: number): boolean => row > 0 && grid.filledIn(row - 1) === 0;
  const isOdd = (row: number, i: number): boolean =>
    i >= filled.length - 3 ||
    grid.filledIn(row) === 1 ||
    row > filled[i - 1] + 1 ||
    (declared.size > 0 && declared.has(row + 1));
  // A full grid has no gaps and no lone cells, so only its last rows can be odd.
  const isEven = grid.isFull && declared.size === 0 && filled.length > HEAD + 3;
  const sample = isEven
    ? [...filled.subarray(0, HEAD), ...filled.subarray(-3)]
    : rowsWhere(filled, (row, i) => i < HEAD || isOdd(row, i));
  let rows = Array.from(sample, rowAt);
  rows = rows.filter((row) => declared.get(row.number) !== "skip" || !isSkipped(undefined, row));
  const comments = new Set(rows.filter((row) => COMMENT.test(onlyCell(row)) && !isName(onlyCell(row))));
  if (comments.size < rows.length) rows = rows.filter((row) => !comments.has(row) || !isSkipped("comment-row", row));

  const { titles, header, doubt } = splitTop(source, rows, declared, options);
  for (const row of rows.slice(0, titles)) isSkipped("title-row", row);
  const isLike = (row: number, { number, cells }: Row): boolean =>
    grid.code(number - 1, 0) === grid.code(row, 0) &&
    cells.length > 1 &&
    cells.every((_, i) => grid.code(number - 1, i) === grid.code(row, i));
  const [upper, lower] = [header.at(0), header.at(-1)];
  const isAgain = (row: number): boolean =>
    upper !== undefined && lower !== undefined && row >= lower.number && (isLike(row, upper) || isLike(row, lower));
  const firsts = grid.run?.(0, filled);
  const mayRecur = header.some(({ number }) => firsts?.includes(firsts[number - 1], lower?.number) ?? true);
  const again = rowsWhere(
    mayRecur ? filled : filled.subarray(0, 0),
    (row) => isAgain(row) && declared.get(row + 1) !== "skip",
  );
  for (const row of again) isSkipped("title-row", rowAt(row));

  const data = rows.slice(titles + header.length).filter(({ number }) => !isAgain(number - 1));
  const gaps = data.slice(1).filter(({ number }) => isAfterGap(number - 1) && grid.filledIn(number) > 0);
  const isSection = sectionTest(data, gaps.length < filled.length / 4 ? gaps : [], swapped ? undefined : source.sheet);
  for (const [i, row] of data.entries()) {
    const [first, ...rest] = i === 0 || i >= data.length - 3 ? filledCells(row.cells) : [onlyCell(row)];
    if (first === "" || isName(first)) continue;
    else if (i === 0 && [first, ...rest].every((cell) => UNIT.test(cell))) isSkipped("title-row", row);
    else if (i > 0 && i >= data.length - 3 && isTotal(first) && !goesOnAbove(row, data)) isSkipped("total-row", row);
    else if (isSection(row)) isSkipped("section-row", row);
  }
  found.sort((x, y) => x.row - y.row);

  const numbers = rows.map(({ number }) => number);
  const second = findSecondTable(
    rows.map(({ cells }) => cells),
    numbers,
  );
  const message = "a second table starts here; give it a sheet or file of its own";
  if (second >= 0 && !declared.has(numbers[second]))
    found.push({ row: numbers[second], code: "second-table", message, answers: [] });
  const frame = {
    headerRows: header.map(({ number }) => number),
    skippedRows: skippedRows.sort((x, y) => x.row - y.row),
  };
  return { source, frame, found: doubt ? [...found, doubt] : found };
}

/** Whether the names run along a row, with their quotas in the one or two rows below. */
export function runsAcross(grid: Grid): boolean {
  const [names, ...below] =
    grid.height > 20
      ? []
      : grid
          .rows()
          .map(filledCells)
          .filter((row) => row.length > 0);
  if (below.length === 0 || below.length > 2 || names.length < 3 || names.some(quotaNamed)) return false;
  return below.every(
    ([first, ...rest]) => rest.every(isValue) && (quotaNamed(first) ?? (isValue(first) && !names.some(isValue))),
  );
}
