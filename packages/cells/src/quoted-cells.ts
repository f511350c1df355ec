import type { Warning } from "@crsm/core";
import Papa from "papaparse";
import { COMMENT } from "./delimiter.js";
import { refuseFile } from "./refusal.js";

interface Dialect {
  readonly delimiter: string;
  /** How many delimiters most lines have. */
  readonly usual: number;
  /** Whether spaces may stand before a cell's opening quotation mark. */
  readonly mayBePadded: boolean;
}

/** Splits text that has quotation marks. One inside a cell, as in Robert "Bob" Li, is harmless. One left open swallows rows. */
export function splitQuoted(name: string, text: string, dialect: Dialect): { rows: string[][]; warnings: Warning[] } {
  const { delimiter } = dialect;
  const separator = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const isPadded = dialect.mayBePadded && text.includes(' "');
  const tight = isPadded
    ? text.replace(new RegExp(`(^|${separator}) *("[^"]*(?:""[^"]*)*") *(?=${separator}|$)`, "gm"), "$1$2")
    : text;
  const { data: rows, errors } = Papa.parse<string[]>(`${tight}\n`, { delimiter, newline: "\n", fastMode: false });
  const broken = errors.at(0)?.row ?? rows.findIndex((row) => hasSwallowedRows(row, dialect));
  if (broken < 0) return { rows: rows.slice(0, -1), warnings: [] };

  const place = `${name}, row ${broken + 1}`;
  const cell = { file: name, row: broken + 1 };
  const opens = 'a cell opens with a quotation mark (") but does not end with one';
  const literal = splitLiterally(tight, separator, dialect);
  if (!literal) refuseFile("unclosed-quote", place, `${opens}; inside such a cell, write it twice`, { cell });
  const message = `${place}: ${opens}; the mark was read as part of the text`;
  return { rows: literal, warnings: [{ code: "stray-quote", count: 1, message, cell }] };
}

/** Two stray marks may pair up. The lines between them then look like the other rows, as the lines of a remark do not. */
function hasSwallowedRows(row: string[], { delimiter, usual }: Dialect): boolean {
  if (usual === 0 || !row.some((cell) => cell.includes("\n") && cell.includes(delimiter))) return false;
  const cells = delimiter === "\t" ? row : row.map((cell) => cell.replaceAll(`${delimiter} `, " "));
  const lines = cells.join(delimiter).split(/\n+/);
  const likeRows = lines.filter((line) => line.split(delimiter).length - 1 >= Math.ceil(usual * 0.75));
  return likeRows.length >= 2 && likeRows.length > lines.length / 2;
}

/**
 * Many programs write tab-separated text with no quoting at all, and some write CSV so. Takes each line for a row, and
 * gives the rows if that makes them all equally long.
 */
function splitLiterally(text: string, separator: string, { delimiter, usual }: Dialect): string[][] | undefined {
  const cellPattern = new RegExp(`${separator}(?:"([^"]*(?:""[^"]*)*)"(?=${separator}|$)|([^${separator}]*))`, "g");
  const rows: string[][] = [];
  for (const line of text.split("\n")) {
    const matches = (delimiter + line).matchAll(cellPattern) as Iterable<(string | undefined)[]>;
    const row = Array.from(matches, ([, quoted, plain]) => plain ?? quoted?.replaceAll('""', '"') ?? "");
    const isLeftOpen = delimiter !== "\t" && row.some((cell) => /^"[^"]*$/.test(cell));
    if (isLeftOpen || (row.length !== usual + 1 && line.trim() !== "" && !COMMENT.test(line))) return undefined;
    rows.push(row);
  }
  return rows;
}
