import { COMMENT, commonest } from "./delimiter.js";

const SAMPLE_LINES = 200;
const WORD = /"[^"]*"(?!\S)|\S+/g;
const NUMBER = /^[+-]?\d+(?:\.\d+)?$/;

/** Whether spaces part the cells, rather than the `other` delimiter that the text seems to have, if any. */
export function isSpaceSeparated(text: string, other: string | undefined): boolean {
  const lines = dataLines(text);
  if (lines.length < 2 || !lines.slice(0, 2).every((line) => line.trim().includes(" "))) return false;
  if (other === undefined) return !text.includes(" > ") && isTable(lines);
  return other === "," && hasListAfterId(lines);
}

/** Lines such as `Ida Art,Law`, where the word before the first comma is one that others have after it. */
function hasListAfterId(lines: string[]): boolean {
  const rows = lines.map(wordsOf);
  if (!rows.every((row) => row.length === 2 && !row[0].includes(","))) return false;
  const lists = rows.slice(1).map((row) => row[1].split(","));
  const later = new Set(rows.flatMap((row) => row[1].split(",").slice(1)));
  const isNumbering = new Set(rows.map((row) => row[0])).size < rows.length;
  return !isNumbering && lists.filter(([first]) => later.has(first)).length > lists.length / 2;
}

/**
 * Whether lines are a table, and not one column of names that have spaces in them. In a table, the words after a line's
 * first are numbers or come again in other lines, or else they are set in columns.
 */
function isTable(lines: string[]): boolean {
  const rows = lines.map(wordsOf);
  if (lines.filter((line) => /\S {2,}\S/.test(line)).length > lines.length / 2) return true;

  const body = rows.slice(1);
  const firsts = new Set(body.map((row) => row[0]));
  // "Course 1", "Course 2" and so on are names.
  const isNumbered = body.every((row) => row.length === 2) ? firsts.size < body.length : firsts.size === 1;
  if (isNumbered && body.length > 1 && !body.every((row) => NUMBER.test(row[0]))) return false;
  const uses = new Map<string, number>();
  for (const word of rows.flatMap((row) => [...new Set(row.slice(1))])) uses.set(word, (uses.get(word) ?? 0) + 1);
  const later = body.flatMap((row) => row.slice(1));
  const hasLists = commonest(rows.map((row) => row.length)).value > 2;
  const likeCells = later.filter((word) => NUMBER.test(word) || (hasLists && uses.get(word) !== 1));
  return likeCells.length > 0.7 * later.length;
}

/** Where that gives even rows and single spaces do not, it takes two spaces to part cells, and names keep their own. */
export function splitAtSpaces(text: string): string[][] {
  const atGaps = (line: string): string[] =>
    line
      .trim()
      .split(/ {2,}|\t/)
      .map(unquoted);
  const widths = (split: (line: string) => string[]): number[] => dataLines(text).map((line) => split(line).length);
  const [byGaps, byWords] = [commonest(widths(atGaps)), commonest(widths(wordsOf))];
  const isAligned = Math.min(...widths(atGaps)) > 1 && byGaps.times >= byWords.times;
  const split = isAligned ? atGaps : wordsOf;
  const rows = text.split("\n").map((line) => (COMMENT.test(line) || line.trim() === "" ? [line] : split(line)));

  // R and pandas leave out the corner above a matrix's first column.
  const [header, ...body] = rows.filter((row) => row.length > 1);
  const isMatrixRow = (row: string[]): boolean =>
    row.length === header.length + 1 && row.slice(1).every((cell) => NUMBER.test(cell));
  if (body.length > 0 && body.every(isMatrixRow) && !header.some((cell) => NUMBER.test(cell))) header.unshift("");
  return rows;
}

function dataLines(text: string): string[] {
  return text.split("\n", SAMPLE_LINES).filter((line) => line.trim() !== "" && !COMMENT.test(line));
}

function wordsOf(line: string): string[] {
  return (line.match(WORD) ?? []).map(unquoted);
}

function unquoted(cell: string): string {
  return cell.replace(/^"([^"]*)"$/, "$1");
}
