/** Rows among the data that are none: totals, and the headings of sections. */
import type { Sheet } from "@crsm/cells";
import { isValue, parseNumber } from "../cells/numbers.js";
import { filledCells, isNoAnswer, keyOf } from "../cells/text.js";
import type { Row } from "./frame-top.js";

const DECORATED = /^(?:[-=*_]{2,}|\[.*\]$)|:$/;
const SECTION = /^(?:year|grade|class|group|section|form|cohort|semester|term|level|klasse|classe|groupe?) ?\w{1,3}$/i;

/** Whether a row holds what the others hold, as a person's answers do, and is not their sums or means. */
export function goesOnAbove(row: Row, data: readonly Row[]): boolean {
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

/** The text of a row that has one cell, and else nothing. */
export function onlyCell({ cells }: Row): string {
  let only = "";
  for (const cell of cells) {
    if (cell.trim() === "") continue;
    if (only !== "") return "";
    only = cell.trim();
  }
  return only;
}

/** "Year 7" alone in a row heads a section, unless it is worded like the ids. "Wes" is somebody who did not answer. */
export function sectionTest(data: readonly Row[], gaps: readonly Row[], sheet?: Sheet): (row: Row) => boolean {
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
