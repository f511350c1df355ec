/** A reading as a file. */
import { printableJson, type Source } from "@crsm/cells";
import { toUtf8 } from "@crsm/cells/internal";
import { printable } from "@crsm/core";
import type { ParsedFile } from "../options.js";
import { inFile, NOWHERE, refuse } from "../problems.js";
import { type ColumnReading, type EmbeddedFile, filesOf, isOfPeople, type Reading } from "./reading.js";
import { PEOPLE_ROLES } from "./roles.js";
import { checkReading } from "./validate.js";

const FIRST_FIELD = /^\s*\{\s*"(?:format|version|settings|tables|edits|solver|allocation|announced|files)"/;
const FORMAT = /"format"\s*:\s*"crsm-reading"/;
const HEAD = 1000;

function textOf(data: Uint8Array | string): string {
  return typeof data === "string" ? data.replace(/^\ufeff/, "") : new TextDecoder().decode(toUtf8(data));
}

/**
 * Whether a file is a saved reading, and so one for `parseReading`.
 *
 * @example
 * ```js
 * import { isReading } from "@crsm/tables";
 *
 * console.log(isReading('{ "version": 1, "a": [], "b": [] }')); // => false
 * ```
 */
export function isReading(data: Uint8Array | string): boolean {
  // UTF-16 leaves zeros between the characters, and its mark is no UTF-8.
  const start = typeof data === "string" ? data.slice(0, HEAD) : new TextDecoder().decode(data.subarray(0, HEAD));
  const head = start.replace(/[\0\ufeff\ufffd]/g, "");
  if (!FIRST_FIELD.test(head)) return false;
  return FORMAT.test(head) || (!/"[ab]"\s*:\s*\[/.test(head.replace(/"edits"[^]*/, "")) && FORMAT.test(textOf(data)));
}

/**
 * Reads what `writeReading` wrote.
 *
 * @throws InputError that names the field at fault.
 * @example
 * ```js
 * import { parseReading, proposeReading, writeReading } from "@crsm/tables";
 *
 * const { reading } = await proposeReading([{ name: "form.csv", data: "Name,1st choice\nAna,Art" }]);
 * console.log(parseReading(writeReading(reading)).tables[0].layout); // => choices
 * ```
 */
export function parseReading(data: Uint8Array | string): Reading {
  let reading: unknown;
  try {
    reading = JSON.parse(textOf(data));
  } catch (error) {
    refuse(NOWHERE, "bad-reading", `this is not JSON: ${printable((error as Error).message)}`);
  }
  checkReading(reading);
  return reading;
}

/**
 * A reading as JSON, with a line for each column.
 *
 * @example
 * ```js
 * import { isReading, proposeReading, writeReading } from "@crsm/tables";
 *
 * const { reading } = await proposeReading([{ name: "form.csv", data: "Name,1st choice\nAna,Art" }]);
 * console.log(isReading(writeReading(reading))); // => true
 * ```
 */
export function writeReading({ format, ...rest }: Reading): string {
  return `${layOut({ format, ...rest, version: leastVersion(rest) }, "")}\n`;
}

/** So that an older crsm opens whatever it can read. */
function leastVersion({ settings, tables, edits, allocation, announced }: Omit<Reading, "format">): 1 | 2 | 3 {
  const roles = [...PEOPLE_ROLES.a, ...PEOPLE_ROLES.b];
  const namesPeople = tables.some(
    (it) => isOfPeople(it.purpose) || it.columns.some(({ role }) => roles.includes(role)),
  );
  const hasScores = (settings.minScore ?? settings.points ?? settings.scoresAcrossPeriods) !== undefined;
  if (
    namesPeople ||
    hasScores ||
    tables.some(({ dialect }) => dialect) ||
    settings.mix ||
    edits?.added?.some(({ memberOf }) => memberOf)
  )
    return 3;
  const isNew = ({ role, shown, name }: ColumnReading): boolean =>
    role === "name" || role === "labels" || shown === true || (/^m(in|ax)$/.test(role) && name !== undefined);
  const additions = [
    allocation,
    announced,
    edits?.added,
    edits?.withdrawn,
    settings.inPeriods,
    settings.rename,
    settings.repeats,
  ];
  return additions.some(Boolean) ||
    tables.some(({ continued, marksAllow, columns }) => continued ?? marksAllow ?? columns.some(isNew))
    ? 2
    : 1;
}

function layOut(value: unknown, indent: string): string {
  const entries = Object.entries(typeof value === "object" && value ? value : {}).filter(
    ([, item]) => item !== undefined,
  );
  if (entries.every(([, item]) => typeof item !== "object")) return printableJson(value);
  const isList = Array.isArray(value);
  const lines = entries.map(
    ([key, item]) => `${indent}  ${isList ? "" : `${printableJson(key)}: `}${layOut(item, `${indent}  `)}`,
  );
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

/**
 * A reading that holds copies of the files that it reads, and so applies with no sources.
 *
 * @example
 * ```js
 * import { applyReading, embedFiles, proposeReading } from "@crsm/tables";
 *
 * const files = [{ name: "form.csv", data: "Name,1st choice\nAna,Art" }];
 * const whole = embedFiles((await proposeReading(files)).reading, files);
 * console.log((await applyReading([], whole)).input.a[0].id); // => Ana
 * ```
 */
export function embedFiles(reading: Reading, files: readonly (Source | ParsedFile)[]): Reading {
  const embedded = filesOf(reading.tables).map((name): EmbeddedFile => {
    const file =
      files.find((it) => it.name === name) ??
      refuse(inFile(name), "missing-file", "the reading needs this file, which was not given");
    if ("sheets" in file) return { name, sheets: file.sheets.map((sheet) => ({ name: sheet.name, rows: sheet.rows })) };
    // The mark keeps text as it is, whatever encoding the settings name for other files.
    const bytes = typeof file.data === "string" ? new TextEncoder().encode(`\ufeff${textOf(file.data)}`) : file.data;
    let binary = "";
    for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
    return { name, base64: btoa(binary) };
  });
  return { ...reading, files: embedded };
}

/**
 * The files that a reading holds, as sources.
 *
 * @example
 * ```js
 * import { embeddedFiles, embedFiles, proposeReading } from "@crsm/tables";
 *
 * const files = [{ name: "form.csv", data: "Name,1st choice\nAna,Art" }];
 * console.log(embeddedFiles(embedFiles((await proposeReading(files)).reading, files))[0].name); // => form.csv
 * ```
 */
export function embeddedFiles({ files = [] }: Reading): (Source | ParsedFile)[] {
  return files.map((file) =>
    "sheets" in file
      ? file
      : { name: file.name, data: Uint8Array.from(atob(file.base64), (byte) => byte.charCodeAt(0)) },
  );
}
