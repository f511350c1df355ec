import type { Warning } from "@crsm/core";
import { chosenDelimiter, COMMENT, commonest, count, likeliestDelimiter, sampleLines } from "./delimiter.js";
import { sheetOf } from "./grid.js";
import { splitQuoted } from "./quoted-cells.js";
import { refuseTooMany, UNLESS_PLAIN } from "./refusal.js";
import { type Sheet, TABLE_LIMITS } from "./source.js";
import { isSpaceSeparated, splitAtSpaces } from "./space-separated.js";
import { splitPlain } from "./split-plain.js";

/** Splits text into rows of cells. A blank line stays a row, so that rows keep their numbers. */
export function parseDelimited(
  name: string,
  whole: string,
  options: { delimiter?: string; verbatim?: boolean },
): { sheet: Sheet; warnings: Warning[] } {
  const declared = /^"?sep=([^\r\n"])"?[,;\t]*(?:\r\n?|\n)/i.exec(whole);
  const body = whole.slice(declared?.[0].length ?? 0).replace(/\r\n?/g, "\n");
  const text = withoutBlankEnd(body, options.verbatim ? "\n" : "\n ,;\t");
  const lines = sampleLines(text);
  const marked = chosenDelimiter(options.delimiter) ?? declared?.[1];
  const likeliest = likeliestDelimiter(lines);
  const delimiter = marked ?? (!options.verbatim && isSpaceSeparated(text, likeliest) ? " " : (likeliest ?? ","));
  checkSize(name, text, delimiter);

  if (text === "") return { sheet: { name: "", rows: [] }, warnings: [] };
  if (delimiter === " ")
    return { sheet: { name: "", rows: splitAtSpaces(text) }, warnings: marked ? [] : [spacesAssumed(name)] };
  const hasComments = !options.verbatim && ",;".includes(delimiter) && text.includes("#") && /^"?#/m.test(text);
  // The characters of a slice are slower to reach than those of the whole.
  if (!hasComments && !text.includes('"'))
    return { sheet: sheetOf(splitPlain(body, text.length, delimiter)), warnings: [] };
  const usual = commonest(lines.map((line) => count(line, delimiter))).value;
  const { rows, warnings } = splitQuoted(name, text, { delimiter, usual, mayBePadded: !options.verbatim });
  if (hasComments) joinComments(rows, delimiter);
  return { sheet: { name: "", rows }, warnings };
}

function spacesAssumed(name: string): Warning {
  return {
    code: "spaces-assumed",
    count: 1,
    message: `${name} seems to have spaces between its cells, and was split at them`,
    remedies: [{ option: "delimiter", value: ",", effect: "splits it at commas only" }],
  };
}

/** A comma that a space follows is punctuation in a comment, unless other rows are written that way too. */
function joinComments(rows: string[][], delimiter: string): void {
  const isSpaced = (row: string[]): boolean => row.length > 1 && row.every((cell, i) => i === 0 || cell[0] === " ");
  const spacedWidth = rows.find((row) => !COMMENT.test(row[0]) && isSpaced(row))?.length;
  for (const [index, row] of rows.entries()) {
    if (
      COMMENT.test(row[0]) &&
      isSpaced(row) &&
      (spacedWidth === undefined || (/^#+ /.test(row[0]) && row.length !== spacedWidth))
    )
      rows[index] = [row.join(delimiter)];
  }
}

/** Drops the lines at the end that hold only `blanks`: a sheet may have a million of them. */
function withoutBlankEnd(text: string, blanks: string): string {
  let end = text.length;
  while (end > 0 && blanks.includes(text[end - 1])) end--;
  while (end > 0 && end < text.length && text[end] !== "\n") end++;
  return text.slice(0, end);
}

function checkSize(name: string, text: string, delimiter: string): void {
  const { rows, cells } = TABLE_LIMITS;
  if (count(text, "\n", rows) > rows) refuseTooMany(name, rows, "rows", UNLESS_PLAIN);
  if (count(text, delimiter, cells) > cells) refuseTooMany(name, cells, "cells", UNLESS_PLAIN);
}
