/** The titles and the header at the top of a sheet, as guessed or as options declare them. */
import { quote } from "@crsm/core";
import { filledCells } from "../cells/text.js";
import type { RowKind } from "../options.js";
import { declaringRow } from "../remedies/remedy.js";
import type { Names } from "../table/roster.js";
import { type FiledSheet, filledIndices } from "../table/table.js";
import type { Doubt } from "./guess.js";
import { countTitles, isSecondHeader, labelsNumbers, startsWithHeader } from "./header-row.js";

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

export interface Row {
  readonly number: number;
  readonly cells: readonly string[];
}

/** A doubt about one row. */
export type RowDoubt = Omit<Doubt, "at"> & { readonly row: number };

/** How many rows are titles, and which are the header. */
export function splitTop(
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
