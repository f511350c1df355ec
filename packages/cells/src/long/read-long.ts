import { chosenDelimiter, count, likeliestDelimiter, sampleLines } from "../delimiter.js";
import type { Grid } from "../grid.js";
import { isPrefLib } from "../preflib.js";
import { refuseFile, refuseTooMany } from "../refusal.js";
import { TABLE_LIMITS } from "../source.js";
import { isSpaceSeparated } from "../space-separated.js";
import { toUtf8 } from "../utf8.js";
import { Scanner } from "./scanner.js";

const HEAD = { bytes: 1 << 16, lines: 250 };
const MOST_COLUMNS = 16;
const LINE_FEED = 10;
const BLANKS = Array.from("\r\n ,;\t", (character) => character.charCodeAt(0));

/**
 * Reads a long and narrow table straight from its bytes, and gives just the cells that `parseDelimited` would.
 * Undefined if the file is not plain UTF-8 with equally long rows.
 */
export function readLong(name: string, data: Uint8Array, option?: string): Grid | undefined {
  const head = new TextDecoder().decode(data.subarray(0, HEAD.bytes)).replaceAll("\r\n", "\n");
  const height = count(head, "\n");
  if (height < HEAD.lines || /^"?sep=|[\0\r](?!$)/i.test(head) || isPrefLib(head)) return undefined;
  const [chosen, likeliest] = [chosenDelimiter(option), likeliestDelimiter(sampleLines(head))];
  const delimiter = chosen ?? (isSpaceSeparated(head, likeliest) ? undefined : likeliest);
  if (delimiter === undefined || !",;\t|".includes(delimiter)) return undefined;
  const width = count(head.slice(0, head.indexOf("\n")), delimiter) + 1;
  if (width < 2 || width > MOST_COLUMNS) return undefined;

  const bytes = toUtf8(data);
  const end = endOfRows(bytes);
  const { plainRows, plainCells } = TABLE_LIMITS;
  const [most, expected] = [Math.min(plainRows, plainCells / width), Math.ceil((1.25 * height * end) / HEAD.bytes)];
  const refuse = (): never =>
    most < plainRows ? refuseTooMany(name, plainCells, "cells") : refuseTooMany(name, plainRows, "rows");
  if (end < HEAD.bytes) return undefined;
  if (expected > most && countRows(bytes, end, most) > most) refuse();
  const scanner = new Scanner(bytes, delimiter, width, Math.floor(Math.min(expected, most)));
  if (scanner.scan(end, most)) return scanner.height > most ? refuse() : scanner.finish();
  const { bytes: mostBytes, rows } = TABLE_LIMITS;
  if (data.length <= mostBytes && (expected <= rows || countRows(bytes, end, rows) <= rows)) return undefined;
  const message = `a file this long must be plain CSV, and this row is not: it needs ${width} cells in UTF-8, with no comment, and no delimiter or line break inside a cell`;
  return refuseFile("too-large", `${name}, row ${scanner.height + 1}`, message);
}

/** Where the last row ends that holds anything. */
function endOfRows(bytes: Uint8Array): number {
  let end = bytes.length;
  while (end > 0 && BLANKS.includes(bytes[end - 1])) end--;
  const lineFeed = bytes.indexOf(LINE_FEED, end);
  return lineFeed < 0 ? bytes.length : lineFeed;
}

/** It stops once there are more than `most`. */
function countRows(bytes: Uint8Array, end: number, most: number): number {
  let rows = 1;
  for (let at = 0; at < end && rows <= most; at++) if (bytes[at] === LINE_FEED) rows++;
  return rows;
}
