/** Which rows of a sheet are its header, and which are no data. */
import type { RowKind } from "../options.js";
import { declaringRow } from "../remedies/remedy.js";
import type { Grid, Sheet } from "@crsm/cells";
import { indices, IntList, quote } from "@crsm/core";
import { namesExactId, quotaNamed } from "../cells/headers.js";
import { isValue, parseNumber } from "../cells/numbers.js";
import { filledCells, isNoAnswer, isTotal, keyOf } from "../cells/text.js";
import type { SkippedRow } from "../reading/reading.js";
import type { Names } from "../table/roster.js";
import { type FiledSheet, filledIndices, type Frame, Table, turned } from "../table/table.js";
import type { Doubt, Doubts } from "./guess.js";
import { countTitles, findSecondTable, isSecondHeader, labelsNumbers, startsWithHeader } from "./header-row.js";

const UNIT = /^(?:[-%]|\(.*\)|\[.*\]|\{"ImportId".*)$/;
const COMMENT = /^(?:#(?!\d|N\/A|[A-Z/0]+[!?])|\/\/)/;
const DECORATED = /^(?:[-=*_]{2,}|\[.*\]$)|:$/;
const SECTION = /^(?:year|grade|class|group|section|form|cohort|semester|term|level|klasse|classe|groupe?) ?\w{1,3}$/i;

/** The rows at the top from which the header is guessed. Of the others, only the odd ones are looked at. */
const HEAD = 1100;

export interface FrameOptions {
  /** The names that earlier tables gave. */
  readonly known?: readonly Names[];
  readonly swapped?: boolean;
  /** What options say that a sheet's rows are, by their numbers. */
  readonly declared?: (source: FiledSheet) => ReadonlyMap<number, RowKind>;
  /** The rows of the header, where an option gives them. */
  readonly headerRows?: readonly number[];
  /** The option that would. */
  readonly option?: string;
  /** The layout is given, and has a header. */
  readonly needsHeader?: boolean;
  /** Whether another table has this text, and whether it matters if a name that none has is lost. */
  readonly isMentioned?: (text: string) => boolean;
  readonly needsEveryName?: boolean;
}

interface Row {
  readonly number: number;
  readonly cells: readonly string[];
}

/** A doubt about one row. */
type RowDoubt = Omit<Doubt, "at"> & { readonly row: number };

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
  return rowsWhere(indices(grid.height), (row) => grid.filledIn(row) > 0);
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
  let rows = Array.from(
    rowsWhere(filled, (row, i) => i < HEAD || isOdd(row, i)),
    rowAt,
  );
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
  const again = rowsWhere(filled, (row) => isAgain(row) && declared.get(row + 1) !== "skip");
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

/** Whether a row holds what the others hold, as a person's answers do, and is not their sums or means. */
function goesOnAbove(row: Row, data: readonly Row[]): boolean {
  const others = data.slice(0, 500).filter((it) => it !== row);
  const [known, answers] = [
    new Set(others.flatMap(({ cells }) => filledCells(cells))),
    filledCells(row.cells).slice(1),
  ];
  // In a table of pairs, someone has several rows.
  if (known.has(filledCells(row.cells)[0]) && answers.length > 1) return true;
  if (answers.some((cell) => !isValue(cell) && !isNoAnswer(cell)))
    return answers.some((cell) => !isValue(cell) && known.has(cell));
  const sumsUp = (cell: string, column: number): boolean => {
    const numbers = others
      .map(({ cells }) => parseNumber(cells[column] ?? ""))
      .filter((number) => !Number.isNaN(number));
    const sum = numbers.reduce((x, y) => x + y, 0);
    return !isValue(cell) || [sum, sum / numbers.length].some((total) => Math.abs(total - parseNumber(cell)) < 0.06);
  };
  return answers.every((cell) => known.has(cell)) && !row.cells.every(sumsUp);
}

/** How many rows are titles, and which are the header. */
function splitTop(
  source: FiledSheet,
  rows: readonly Row[],
  declared: ReadonlyMap<number, RowKind>,
  options: FrameOptions,
): { titles: number; header: Row[]; doubt?: RowDoubt } {
  const { known = [], option, needsHeader, isMentioned } = options;
  const named = [...declared].flatMap(([number, kind]) => (kind === "header" ? number : []));
  const given = named.length > 0 ? named : options.headerRows;
  if (given) {
    const titles = rows.filter(({ number }) => given.length > 0 && number < Math.min(...given)).length;
    return { titles, header: rows.filter(({ number }) => given.includes(number)) };
  }
  if (rows.length === 0) return { titles: 0, header: [] };
  const isName = (cell: string): boolean => known.some((names) => names.has(cell));
  const [cells, numbers] = [rows.map((row) => row.cells), rows.map(({ number }) => number)];
  const { titles, height } = findHeader(cells, numbers, known, isName, needsHeader);
  const [top, next] = [rows[titles], rows.at(titles + 1)];
  const firstData = rows.findIndex(({ number }) => declared.get(number) === "data");
  if (firstData >= 0 && firstData < titles + (height ?? 1))
    return { titles: Math.min(titles, firstData), header: rows.slice(titles, firstData) };
  const found = { titles, header: rows.slice(titles, titles + (height ?? 1)) };

  if (
    next &&
    height !== 2 &&
    height !== 0 &&
    !declared.has(next.number) &&
    labelsNumbers(cells.slice(titles + 1, titles + 200))
  ) {
    const answers = [
      {
        label: `row ${next.number} is the header`,
        remedies: [option ? { option, value: next.number } : declaringRow(source, next.number, "header")],
      },
      { label: `row ${next.number} is left out`, remedies: [declaringRow(source, next.number, "skip")] },
    ];
    const message = "this row has words where the rows below have numbers, and may be a second header";
    return { ...found, doubt: { row: next.number, code: "ambiguous-header", message, answers } };
  }
  if (height !== undefined) return found;
  const text = filledCells(top.cells).join(", ");
  if (isMentioned?.(text) && cells.every((row) => filledCells(row).length === 1)) return { titles, header: [] };
  const asData = option ? { option, value: "none" } : declaringRow(source, top.number, "data");
  if (!options.needsEveryName) {
    const message = `${quote(text)} was read as the header, but may be data`;
    return { ...found, doubt: { row: top.number, code: "header-assumed", message, remedies: [asData] } };
  }
  const answers = [
    { label: "it is a name", remedies: [asData] },
    { label: "it is the header", remedies: [declaringRow(source, top.number, "header")] },
  ];
  return {
    ...found,
    doubt: {
      row: top.number,
      code: "ambiguous-header",
      message: `${quote(text)} could be the header or a name`,
      answers,
    },
  };
}

/** How many rows are titles, and how many after them are the header: undefined where nothing tells. */
function findHeader(
  rows: readonly (readonly string[])[],
  numbers: readonly number[],
  known: readonly Names[],
  isName: (cell: string) => boolean,
  needsHeader = false,
): { titles: number; height?: number } {
  const titles = countTitles(rows, numbers, isName);
  const indices = filledIndices(rows.slice(titles, titles + 1000));
  const isDouble = (at: number): boolean =>
    at >= 0 &&
    numbers[at + 1] === numbers[at] + 1 &&
    isSecondHeader(
      rows.slice(at, at + 1000),
      indices,
      (cell) => isName(cell) && rows.slice(at + 1, at + 50).some((row) => row.includes(cell)),
    );
  const first = [titles - 1, titles].find(isDouble);
  if (first !== undefined) return { titles: first, height: 2 };
  const hasHeader = needsHeader || startsWithHeader(rows.slice(titles, titles + 1000), indices, known);
  return { titles, height: hasHeader === undefined ? undefined : Number(hasHeader) };
}

/** The text of a row that has one cell, and else nothing. */
function onlyCell({ cells }: Row): string {
  let only = "";
  for (const cell of cells) {
    if (cell.trim() === "") continue;
    if (only !== "") return "";
    only = cell.trim();
  }
  return only;
}

/** "Year 7" alone in a row heads a section, unless it is worded like the ids. "Wes" is somebody who did not answer. */
function sectionTest(data: readonly Row[], gaps: readonly Row[], sheet?: Sheet): (row: Row) => boolean {
  const full = data.slice(0, 500).filter((row) => onlyCell(row) === "");
  const firstWord = (text: string): string => keyOf(text).split(/[ \d]/)[0];
  const [usual, afterGap] = [new Set(full.map(({ cells }) => firstWord(filledCells(cells)[0]))), new Set(gaps)];
  const merged = new Set(
    sheet?.merged?.flatMap(({ first, last }) => (last.column > first.column ? first.row + 1 : [])),
  );
  return (row) => {
    const text = onlyCell(row);
    if (text === "" || full.length === 0) return false;
    return (
      merged.has(row.number) ||
      afterGap.has(row) ||
      DECORATED.test(text) ||
      (SECTION.test(text) && /[ \d]/.test(text) && !usual.has(firstWord(text)))
    );
  };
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
