/** Where a table starts below its titles, and whether its first row is a header. */
import { bracketed, choiceNumber, isLabel } from "../cells/headers.js";
import { isValue } from "../cells/numbers.js";
import { isNoAnswer, keyOf } from "../cells/text.js";
import type { Roster } from "../roster.js";
import { Column } from "./column.js";

type Rows = readonly (readonly string[])[];

const MOST_TITLES = 15;

export function filledCells(row: readonly string[]): string[] {
  return row.map((cell) => cell.trim()).filter((cell) => cell !== "");
}

/** How many of the non-empty `rows` are titles, export details or group names. `numbers` are their row numbers. */
export function countTitles(rows: Rows, numbers: readonly number[], isName: (cell: string) => boolean): number {
  const top = rows.slice(0, MOST_TITLES + 1).map(filledCells);
  // Qualtrics puts its questions between a row of codes and a row of import ids.
  if (top.at(2)?.[0].startsWith('{"ImportId"')) return 1;
  if (
    top.filter((row) => row.length > 1).length === 0 ||
    (top.length > 2 && top.slice(1).every((row) => row.length === 1))
  ) {
    return Math.max(
      0,
      top.slice(0, 4).findLastIndex((row) => isLabel(row[0]) && !isName(row[0])),
    );
  }

  const labels = top.map((row) => row.filter((cell) => isLabel(cell) && !isName(cell)).length);
  const isTitle = (i: number): boolean =>
    (top[i].length === 1 && !isName(top[i][0]) && (labels[i] === 0 || labels[i + 1] > 0)) || /^# |:$/.test(top[i][0]);
  let start = 0;
  while (start < top.length - 1 && isTitle(start) && !(labels[start] > 1)) start++;
  for (let i = start + 1; i < top.length - 1; i++) {
    const above = top.slice(start, i);
    const afterGap = numbers[i] > numbers[i - 1] + 1;
    const wider = above.every((row) => new Set(row).size < top[i].length);
    const moreLabels = labels[i] > Math.max(...labels.slice(start, i));
    const detailsAbove = afterGap && wider && above.every((row) => row.length <= 2 && !row.some(isName));
    if (
      (moreLabels && (afterGap || wider || labels[i] > 1)) ||
      (detailsAbove && (labels[i] > 0 || labels[start] === 0))
    )
      start = i;
  }
  return start;
}

/** Judges the first row by its words, and else by how it differs from the rows below. */
export function startsWithHeader(rows: Rows, indices: readonly number[], rosters: readonly Roster[]): boolean {
  const isName = (cell: string): boolean => rosters.some((roster) => roster.has(cell));
  const below = rows.slice(1, 500);
  const columns = indices.map((index) => new Column(index, (rows[0][index] ?? "").trim(), below));
  if (columns[0].header === "") return true;

  const titled = columns.filter(({ header }) => header !== "" && !isNoAnswer(header));
  const recurs = ({ header, sample }: Column): boolean => sample.some((cell) => keyOf(cell) === keyOf(header));
  const strange = titled.filter((column) => !isName(column.header) && !recurs(column));
  const numbered = (cell: string): boolean => /\d/.test(cell);
  if (strange.some(({ header }) => isLabel(header) || choiceNumber(header) >= 0 || bracketed(header))) return true;
  if (
    titled.some(
      (column) =>
        !isValue(column.header) &&
        column.holdsValues &&
        !recurs(column) &&
        !column.sample.some((cell) => !isValue(cell)),
    )
  )
    return true;

  const misspelt = (cell: string): boolean => rosters.some((roster) => roster.spelling().slipFor(cell) !== undefined);
  const overNames = titled.filter((column) => column.share(isName) >= 0.5);
  const likeData = (column: Column): boolean =>
    isName(column.header) || recurs(column) || (overNames.includes(column) && misspelt(column.header));
  if (titled.some((column) => !isValue(column.header) && likeData(column))) return false;
  if (strange.some((column) => !numbered(column.header) && column.share(numbered) === 1)) return true;
  return !titled.some(({ header }) => isValue(header)) && !titled.every(({ header }) => numbered(header));
}
