/** Which rows of a sheet are its header, and which are no data. */
import type { Sheet } from "@crsm/cells";
import { quote } from "@crsm/core";
import { namesExactId, quotaNamed } from "../cells/headers.js";
import { isValue } from "../cells/numbers.js";
import { filledCells, isFilled, keyOf } from "../cells/text.js";
import type { SkippedRow } from "../reading/reading.js";
import type { Names } from "../table/roster.js";
import { type FiledSheet, filledIndices, rowsOf, Table } from "../table/table.js";
import type { Doubts } from "./guess.js";
import { countTitles, findSecondTable, isSecondHeader, startsWithHeader } from "./header-row.js";

const TOTAL = /^(?:(?:grand )?totals?|sum|average|mean):?$|^```/i;
const UNIT = /^(?:[-%]|\(.*\)|\[.*\]|\{"ImportId".*)$/;
const COMMENT = /^(?:#(?!\d|N\/A|[A-Z/0]+[!?])|\/\/)/;
const DECORATED = /^(?:[-=*_]{2,}|\[.*\]$)|:$/;
const SECTION = /^(?:year|grade|class|group|section|form|cohort|semester|term|level|klasse|classe|groupe?) ?\w{1,3}$/i;

export interface FrameOptions {
  /** The names that earlier tables gave. */
  readonly known?: readonly Names[];
  readonly swapped?: boolean;
  /** The rows of the header, where an option gives them. */
  readonly headerRows?: readonly number[];
  /** The option that would. */
  readonly option?: string;
  /** The layout is given, and has a header. */
  readonly needsHeader?: boolean;
}

interface Row {
  readonly number: number;
  readonly cells: readonly string[];
}

export function guessFrame(source: FiledSheet, doubts: Doubts, options: FrameOptions = {}): Table {
  const { known = [], swapped, headerRows, option, needsHeader } = options;
  const all = rowsOf(source.sheet, { swapped });
  if (known.some(({ exact }) => exact) || all.at(0)?.some(namesExactId))
    return new Table(source, {
      headerRows: headerRows ?? [all.findIndex(isFilled) + 1],
      skippedRows: [],
      exactIds: true,
    });

  const isName = (cell: string): boolean => known.some((names) => names.has(cell));
  const skipped: (SkippedRow & { code: string })[] = [];
  const skip = (code: string, { number, cells }: Row): boolean =>
    !skipped.push({ code, row: number, text: filledCells(cells)[0] });
  let rows: Row[] = [];
  for (const [index, cells] of all.entries()) if (isFilled(cells)) rows.push({ number: index + 1, cells });
  const comments = new Set(rows.filter((row) => COMMENT.test(onlyCell(row)) && !isName(onlyCell(row))));
  if (comments.size < rows.length) rows = rows.filter((row) => !comments.has(row) || skip("comment-row", row));

  const [cells, numbers] = [rows.map((row) => row.cells), rows.map(({ number }) => number)];
  const { titles, height } = headerRows
    ? {
        titles: numbers.filter((number) => number < (headerRows.at(0) ?? 0)).length,
        height: numbers.filter((number) => headerRows.includes(number)).length,
      }
    : findHeader(cells, numbers, known, isName, needsHeader);
  for (const row of rows.slice(0, titles)) skip("title-row", row);
  const header = rows.slice(titles, titles + (height ?? 1));
  const data = rows.slice(titles + header.length);
  const isSection = sectionTest(data, swapped ? undefined : source.sheet);
  for (const [i, row] of data.entries()) {
    const first = i === 0 || i >= data.length - 3 ? filledCells(row.cells)[0] : onlyCell(row);
    const isAgain = header.some((it) => it.cells.length > 1 && it.cells.every((cell, j) => cell === row.cells[j]));
    if (isAgain) skip("title-row", row);
    else if (first === "" || isName(first)) continue;
    else if (i === 0 && filledCells(row.cells).every((cell) => UNIT.test(cell))) skip("title-row", row);
    else if (i > 0 && i >= data.length - 3 && TOTAL.test(first)) skip("total-row", row);
    else if (isSection(row)) skip("section-row", row);
  }

  skipped.sort((x, y) => x.row - y.row);
  const skippedRows = skipped.map(({ row, text }) => ({ row, text }));
  const table = new Table(source, {
    ...(swapped && { swapped }),
    headerRows: header.map(({ number }) => number),
    skippedRows,
  });
  for (const { code, row, text } of skipped)
    doubts.warn(table.placeAt(row), code, `${quote(text)} is not data, and the row was skipped`);
  const second = findSecondTable(cells, numbers);
  if (second >= 0)
    doubts.ask(
      table.placeAt(numbers[second]),
      "second-table",
      "a second table starts here; give it a sheet or file of its own",
      [],
    );
  if (height === undefined) {
    const message = `${quote(filledCells(header[0].cells).join(", "))} was read as the header; if it is data, put a header above it`;
    doubts.warn(table.placeAt(header[0].number), "header-assumed", message, option ? [{ option, value: "none" }] : []);
  }
  return table;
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
function sectionTest(data: readonly Row[], sheet?: Sheet): (row: Row) => boolean {
  const full = data.slice(0, 500).filter((row) => onlyCell(row) === "");
  const firstWord = (text: string): string => keyOf(text).split(/[ \d]/)[0];
  const usual = new Set(full.map(({ cells }) => firstWord(filledCells(cells)[0])));
  const afterGap = new Set(
    data.filter(({ number }, i) => i > 0 && number > data[i - 1].number + 1 && data.at(i + 1)?.number === number + 1),
  );
  const merged = new Set(
    sheet?.merged?.flatMap(({ first, last }) => (last.column > first.column ? first.row + 1 : [])),
  );
  return (row) => {
    const text = onlyCell(row);
    if (text === "" || full.length === 0) return false;
    return (
      merged.has(row.number) ||
      (afterGap.has(row) && afterGap.size < data.length / 4) ||
      DECORATED.test(text) ||
      (SECTION.test(text) && /[ \d]/.test(text) && !usual.has(firstWord(text)))
    );
  };
}

/** Whether the names run along a row, with their quotas in the one or two rows below. */
export function runsAcross({ rows }: Sheet): boolean {
  const [names, ...below] = rows.length > 20 ? [] : rows.map(filledCells).filter((row) => row.length > 0);
  if (below.length === 0 || below.length > 2 || names.length < 3 || names.some(quotaNamed)) return false;
  return below.every(
    ([first, ...rest]) => rest.every(isValue) && (quotaNamed(first) ?? (isValue(first) && !names.some(isValue))),
  );
}
