/** Where a table starts below its titles, and whether its first row is a header. */
import { bracketed, choiceNumber, isLabel, namesAside, namesId, namesList, quotaNamed } from "../cells/headers.js";
import { isValue } from "../cells/numbers.js";
import { placeOnScale } from "../cells/scales.js";
import { filledCells, isEmail, isNoAnswer, keyOf, shapeOf } from "../cells/text.js";
import { allRowsOf, Column } from "../table/column.js";
import type { Names } from "../table/roster.js";
import { headerText } from "../table/table.js";
import { numberedFamilies, shareTied } from "./contents.js";

type Rows = readonly (readonly string[])[];

const MOST_TITLES = 15;
const ROWS_COMPARED = 500;

/** How many of the non-empty `rows` are titles, export details or group names. `numbers` are their row numbers. */
export function countTitles(rows: Rows, numbers: readonly number[], isName: (cell: string) => boolean): number {
  const top = rows.slice(0, MOST_TITLES + 1).map(filledCells);
  // Qualtrics puts its questions between a row of codes and a row of import ids.
  const isCodes =
    top[0].some((cell) => /^Q\d+(?:_\d+)?$/.test(cell)) &&
    top.length > 2 &&
    !top[1].some((cell) => isValue(cell) || isName(cell));
  if (top.at(2)?.[0].startsWith('{"ImportId"') || (isCodes && top[1].some((cell) => cell.includes(" - ")))) return 1;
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
  // With no header, an agent who lists nobody is alone in its row, as a title is.
  const isLikeNext = (i: number): boolean =>
    numbers[i + 1] === numbers[i] + 1 &&
    labels[i + 1] === 0 &&
    shapeOf(top[i][0]) === shapeOf(top[i + 1][0]) &&
    (hasDigit(top[i][0]) || top.slice(i + 1, i + 3).every((row) => row.slice(1).some(isName)));
  const isTitle = (i: number): boolean =>
    (top[i].length === 1 && !isName(top[i][0]) && !isLikeNext(i) && (labels[i] === 0 || labels[i + 1] > 0)) ||
    /^# |:$/.test(top[i][0]);
  let start = 0;
  while (start < top.length - 1 && isTitle(start) && !(labels[start] > 1)) start++;
  for (let i = start + 1; i < top.length - 1; i++) {
    const above = top.slice(start, i);
    const afterGap = numbers[i] > numbers[i - 1] + 1;
    const wider = above.every((row) => new Set(row).size < top[i].length);
    const moreLabels = labels[i] > Math.max(...labels.slice(start, i));
    const detailsAbove = afterGap && wider && above.every((row) => row.length <= 2 && !row.some(isName));
    if (
      (moreLabels && (afterGap || wider || (labels[i] > 1 && !above.some(numbersChoices)))) ||
      (detailsAbove && (labels[i] > 0 || labels[start] === 0))
    )
      start = i;
  }
  return start;
}

function numbersChoices(cells: readonly string[]): boolean {
  return cells.filter((cell) => choiceNumber(cell) >= 0).length > 1;
}

/** Where a table of quotas starts below one of choices, after an empty row. -1 if none does. */
export function findSecondTable(rows: Rows, numbers: readonly number[]): number {
  const first = rows.slice(0, MOST_TITLES).findIndex(numbersChoices);
  const headsQuotas = (cells: string[]): boolean =>
    cells.some((cell) => namesId(cell) && isLabel(cell)) &&
    cells.some((cell) => quotaNamed(cell)) &&
    !cells.some((cell) => choiceNumber(cell) >= 0);
  if (first < 0) return -1;
  return rows.findIndex((row, i) => i > first + 1 && numbers[i] > numbers[i - 1] + 1 && headsQuotas(filledCells(row)));
}

/** Judges the first row by its words, and else by how it differs from the rows below. Undefined if nothing tells. */
export function startsWithHeader(rows: Rows, indices: readonly number[], known: readonly Names[]): boolean | undefined {
  const isName = (cell: string): boolean => known.some((names) => names.has(cell));
  const below = allRowsOf(rows.slice(1, ROWS_COMPARED).filter((row) => rows[0].some((cell, i) => cell !== row[i])));
  const columns = indices.map((index) => new Column(index, (rows[0][index] ?? "").trim(), below));
  if (columns[0].header === "" || numbersLists(columns)) return true;

  const filled = columns.filter(({ header }) => header !== "" && !isNoAnswer(header));
  const isRecord = (cell: string): boolean => isEmail(cell) || /^\d+[-/.]\d+[-/.]\d+ \d+:\d\d/.test(cell);
  if (
    filled.some((column) => isRecord(column.header) && column.share(isRecord) > 0.5 && !column.repeats) &&
    !filled.every(({ header }) => isRecord(header))
  )
    return false;
  const worded = filled.filter(({ header }) => !isValue(header));
  const strange = filled.filter((column) => !isName(column.header) && !recurs(column));
  if (strange.some(({ header }) => isLabel(header) || choiceNumber(header) >= 0 || bracketed(header))) return true;
  const family = strange.length === filled.length ? numberedFamilies(strange).at(0) : undefined;
  if (family && !hasDigit(filled[0].header) && family.every((it) => it.share(hasDigit) === 0)) return true;
  const continues = (column: Column): boolean =>
    recurs(column) || known.some((names) => names.has(column.header) && column.holdsNames(names));
  if (worded.some((column) => !column.holdsValues && continues(column))) return false;
  if (worded.some((column) => column.share(isValue) === 1)) return true;
  if (filled.length === 1 && columns.length > 1 && !namesId(filled[0].header)) return false;
  if (known.some((names) => headsLists(columns, names))) return true;

  const isMisspelt = (column: Column): boolean =>
    known.some((names) => column.holdsNames(names) && names.spelling().slipFor(column.header) !== undefined);
  if (worded.some((column) => isName(column.header) || recurs(column) || isMisspelt(column))) return false;
  if (strange.some((column) => !hasDigit(column.header) && column.share(hasDigit) === 1)) return true;
  if (worded.length < filled.length || filled.every(({ header }) => hasDigit(header))) return false;
  const isWorded = ({ header }: Column): boolean => namesId(header) || namesList(header) || namesAside(header);
  return filled.some(isWorded) || undefined;
}

/** Whether the headers count from 1, over columns that each name nothing twice, though the rows do. */
export function numbersLists(columns: readonly Column[]): boolean {
  if (columns.length < 4 || columns[0].length < 2 || columns.some(({ header }, i) => header !== String(i + 1)))
    return false;
  return columns.every((column) => column.distinct === column.filledCount) && shareTied(columns) > 0.5;
}

/** Whether the first of the rows has different words over several columns that hold only numbers. */
export function labelsNumbers([first, ...rest]: Rows): boolean {
  const isWord = (cell: string): boolean =>
    /\p{L}{2}/u.test(cell) && !isValue(cell) && !isNoAnswer(cell) && placeOnScale(cell) < 0 && !/^[([{]/.test(cell);
  const below = allRowsOf(rest);
  const numeric = first
    .map((cell, index) => new Column(index, cell.trim(), below))
    .filter((column) => column.sample.length > 1 && column.share((cell) => isValue(cell) && hasDigit(cell)) === 1);
  return new Set(numeric.map(({ header }) => header).filter(isWord)).size >= Math.max(2, numeric.length);
}

function recurs({ header, sample }: Column): boolean {
  const key = keyOf(header);
  return sample.some((cell) => keyOf(cell) === key);
}

function hasDigit(cell: string): boolean {
  return /\d/.test(cell);
}

/** Whether a side's names run along the first row and are nowhere below it, or fill every column but for that row. */
function headsLists(columns: Column[], names: Names): boolean {
  const isBelow = (column: Column): boolean =>
    !names.has(column.header) && !column.holdsValues && column.holdsNames(names);
  if (columns.length > 1 && columns.every(isBelow)) return true;
  const headed = columns.filter(({ header }) => names.has(header) && !isValue(header));
  return (
    headed.length > 1 &&
    headed.some((column) => !column.isEmpty) &&
    columns.every((column) => column.shareIn(names) === 0) &&
    headed.length === columns.length
  );
}

/** Whether the second of the `rows` names the options of questions that the first spreads over several columns. */
export function isSecondHeader(
  [upper, lower, ...rest]: Rows,
  indices: readonly number[],
  isChosen: (cell: string) => boolean,
): boolean {
  if (rest.length === 0 || isValue(filledCells(upper)[0]) || filledCells(upper).some(isChosen)) return false;
  const below = allRowsOf(rest.slice(0, ROWS_COMPARED));
  const above = (index: number): string => headerText(upper[index]);
  const columns = indices.map((index) => new Column(index, headerText(lower[index]), below));
  const filled = columns.filter(({ index, header }) => header !== "" && header !== above(index));
  const first = indices.find((index) => above(index) !== "") ?? Infinity;
  const spread = filled.filter(({ index }) => index > first && ["", above(index - 1)].includes(above(index)));
  // A row of data has no hole in a column that all other rows fill.
  const holes = columns.filter(
    (column) =>
      above(column.index) !== "" &&
      !filled.includes(column) &&
      !recurs(column) &&
      column.filledCount > 0.8 * column.length,
  );
  const choices = filled.map(({ header }) => header).filter((header) => choiceNumber(header) >= 0);
  const repeatsChoices = new Set(choices).size < choices.length && new Set(filledCells(upper)).size > 1;
  const isSubheader = (column: Column): boolean => {
    const { header } = column;
    if (isValue(header) && column.holdsValues) return holes[0] === columns[0] && spread.length > 1;
    const isAboveAnswers =
      column.holdsValues || column.share((cell) => cell === header || placeOnScale(cell) >= 0) > 0.5;
    return (
      isValue(header) || choiceNumber(header) >= 0 || isLabel(header) || (isAboveAnswers && placeOnScale(header) < 0)
    );
  };
  const isMostly = (some: Column[]): boolean =>
    some.filter(isSubheader).length > some.filter(({ isEmpty }) => !isEmpty).length / 2;
  return (
    (holes.length > 0 || repeatsChoices || (first > indices[0] && filled[0] === columns[0])) &&
    isMostly(spread) &&
    isMostly(filled)
  );
}
