/** What a column's cells show, in any language. */
import { parseNumber } from "../cells/numbers.js";
import { splitList } from "../cells/split-list.js";
import { isEmail, keyOf } from "../cells/text.js";
import type { Column } from "../table/column.js";
import type { Names } from "../table/roster.js";
import { isTimestamp } from "../times/timestamps.js";

const ROWS_COMPARED = 200;

export function holdsTimestamps(column: Column): boolean {
  return column.share(isTimestamp) > 0.5;
}

/** Addresses and times of sending differ from row to row, as choices do not. */
export function describesResponse(column: Column): boolean {
  return (holdsTimestamps(column) || column.share(isEmail) > 0.5) && !column.repeats;
}

export function holdsOnlyFlags(column: Column): boolean {
  return column.share((cell) => cell === "0" || cell === "1") === 1;
}

/** The least and the greatest number in a column's sample. */
export function rangeOf({ sample }: Column): [number, number] {
  const numbers = sample.map(parseNumber).filter((number) => !Number.isNaN(number));
  return [Math.min(...numbers), Math.max(...numbers)];
}

/** The filled cells of some columns, in each of the first rows. */
export function firstRows(columns: readonly Column[]): string[][] {
  return Array.from({ length: Math.min(columns.at(0)?.length ?? 0, ROWS_COMPARED) }, (_, row) =>
    columns.flatMap((column) => column.cell(row) || []),
  );
}

/** The share of the first rows in which two of the columns hold one text. */
export function shareTied(columns: readonly Column[]): number {
  const rows = firstRows(columns);
  return rows.filter((cells) => new Set(cells).size < cells.length).length / rows.length;
}

export function isNeverAbove(lower: Column, upper: Column): boolean {
  return firstRows([lower, upper]).every(
    ([least, most = "0"], row) => !upper.isFilled(row) || !(parseNumber(least) > parseNumber(most)),
  );
}

/** Whether the cells list several names, which come again in other rows. Free text has commas too, but its pieces do not. */
export function listsFewNames({ sample }: Column, names: Names): boolean {
  const listed = sample.flatMap((cell) => splitList(cell, names).flat());
  return new Set(listed).size <= listed.length / 2;
}

/** Whether two columns say the same in other words, as a person's number and name do. */
export function areTwins(x: Column, y: Column): boolean {
  if (!y.repeats || x.distinct !== y.distinct || x.distinct < 2) return false;
  const rows = firstRows([x, y]);
  const count = (key: (cells: string[]) => string): number => new Set(rows.map(key)).size;
  return count((cells) => cells.join("\n")) === count(([first = ""]) => first);
}

/** The number in a header, and the words beside it, which its fellows share: "第1希望", "1ª opção" or "Atelier 1". */
export function numberIn({ header }: Column): { number: number; stem: string } | undefined {
  const match = /([\p{L}\p{M}]*)[^\p{L}\p{M}\d]*(\d+)(?:\p{Script=Latin}{1,4}\b)?[^\p{L}\p{M}\d]*([\p{L}\p{M}]*)/u.exec(
    keyOf(header.slice(0, 400))
      .normalize("NFD")
      .replace(/(?<=[a-z])\p{M}/gu, ""),
  );
  return match && match[1] + match[3] !== ""
    ? { number: Number(match[2]), stem: `${match[1]} ${match[3]}`.trim() }
    : undefined;
}

/** The sets of columns whose headers count from 1, and are otherwise alike. */
export function numberedFamilies(columns: readonly Column[]): Column[][] {
  const families = new Map<string, Column[]>();
  for (const column of columns) {
    const stem = numberIn(column)?.stem;
    if (stem !== undefined && !families.get(stem)?.push(column)) families.set(stem, [column]);
  }
  const countsUp = (family: Column[]): boolean =>
    family
      .map((column) => numberIn(column)?.number ?? 0)
      .sort((x, y) => x - y)
      .every((number, i) => number === i + 1);
  return [...families.values()].filter((family) => family.length > 1 && countsUp(family));
}

/** Whether something is in two of the columns, as one person's first choice is another's second. */
export function shareCells(columns: readonly Column[]): boolean {
  return columns.some((column) =>
    column.sample.some((cell) => columns.some((it) => it !== column && it.sample.includes(cell))),
  );
}
