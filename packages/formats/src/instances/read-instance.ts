import { isPrefLib, type Source } from "@crsm/cells";
import { refuseFile, toUtf8 } from "@crsm/cells/internal";
import { Faults, type Instance, quote, RULE_FIELDS } from "@crsm/core";
import { type ParsedFile, renamer, type TableOptions } from "@crsm/tables";
import { JsonScanner, OPEN_LIST, OPEN_OBJECT, QUOTE } from "./json-scanner.js";
import { readGlasgow } from "./read-glasgow.js";
import { readGraphMatching } from "./read-graph-matching.js";
import { readJson } from "./read-json.js";
import { nameListSheets, readNameLists } from "./read-name-lists.js";
import { readPrefLib } from "./read-preflib.js";
import { byteOf, END, Scanner } from "./scanner.js";

export const READ_FORMATS = ["json", "graphmatching", "glasgow", "glasgow-capacities", "glasgow-one-to-one"] as const;
export type ReadFormat = (typeof READ_FORMATS)[number];

const readers: Record<ReadFormat | "preflib", (bytes: Uint8Array) => Instance> = {
  json: (bytes) => (mapsNames(bytes) ? readNameLists(bytes) : readJson(bytes)),
  graphmatching: readGraphMatching,
  glasgow: (bytes) => readGlasgow(bytes),
  "glasgow-capacities": (bytes) => readGlasgow(bytes, true),
  "glasgow-one-to-one": (bytes) => readGlasgow(bytes, false),
  preflib: (bytes) => readPrefLib(new Scanner(bytes, new Faults()).allText()),
};

/**
 * Reads instance JSON, JSON that maps names to lists, GraphMatching, Glasgow or PrefLib. They are told apart by content,
 * unless `from` says. Bytes are UTF-8 or UTF-16.
 *
 * @throws InputError that lists the faults, each with its line.
 * @example
 * ```js
 * import { readInstance } from "@crsm/formats";
 *
 * const instance = readInstance('{ "students": { "Ana": ["Art", "Law"] }, "capacities": { "Art": 20, "Law": 5 } }');
 * console.log(instance.edgeCount); // => 2
 * ```
 */
export function readInstance(data: Uint8Array | string, from?: ReadFormat): Instance {
  if (from !== undefined && !READ_FORMATS.includes(from)) throw new RangeError(`there is no format ${quote(from)}`);
  const bytes = toUtf8(data);
  return readers[from ?? recognise(bytes)](bytes);
}

/**
 * PrefLib, and JSON that maps names to lists, say little but the preferences. This gives such a file as tables, so that
 * the options of `readTables` can say the rest. It is `undefined` for any other file.
 *
 * @example
 * ```js
 * import { asTables, readTables } from "@crsm/formats";
 *
 * const { input } = await readTables(asTables({ name: "lists.json", data: '{ "Ana": ["Art"] }' }), { bMax: 9 });
 * console.log(input.b[0].max); // => 9
 * ```
 */
export function asTables(
  source: Source,
  { rename }: Pick<TableOptions, "rename"> = {},
): { aPrefs: Source } | { workbook: ParsedFile } | undefined {
  const bytes = toUtf8(source.data);
  const opening = new TextDecoder().decode(bytes.subarray(0, 2 ** 20));
  if (isPrefLib(opening)) return { aPrefs: source };
  return /^\s*\{/.test(opening) && mapsNames(bytes)
    ? { workbook: nameListSheets(bytes, source.name, renamer(rename)) }
    : undefined;
}

function recognise(bytes: Uint8Array): keyof typeof readers {
  const scanner = new Scanner(bytes, new Faults());
  while (scanner.peek() === byteOf("#")) scanner.skipLine();
  const textAt = (from: number, to: number): string => new TextDecoder().decode(bytes.subarray(from, to));
  const opening = textAt(scanner.at, scanner.at + 100);
  if (/^[{[]/.test(opening)) return "json";
  if (opening.startsWith("@")) return "graphmatching";
  if (isPrefLib(textAt(0, scanner.at + 2 ** 20))) return "preflib";
  if (scanner.peek() === END) refuseFile("empty-file", "", "the file is empty");
  if (/^\d+(\s|$)/.test(opening)) return "glasgow";
  const message = `${quote(opening.split(/[\r\n]/)[0])} does not begin instance JSON, or a GraphMatching, Glasgow or PrefLib file`;
  const remedies = [{ option: "aPrefs", effect: "reads it as a table of preferences" }];
  return scanner.fail(message, { code: "unknown-format", remedies });
}

/** The other rules have names that a person or a course could have too. */
const SIGNS_OF_A_MARKET = ["version", "groups", "slots", "pinned", "forbidden"];

/** Whether JSON has maps of names, or the lists of names, and no sign of being instance JSON. */
function mapsNames(bytes: Uint8Array): boolean {
  const json = new JsonScanner(bytes, new Faults());
  let hasNames = false;
  for (let more = json.take(OPEN_OBJECT); more && json.peek() === QUOTE; more = json.take(byteOf(","))) {
    const field = json.readValue() as string;
    if (!json.take(byteOf(":")) || (!hasNames && SIGNS_OF_A_MARKET.includes(field))) return false;
    const [first, { at, line }] = [json.peek(), json];
    const isSide = !hasNames && (field === "a" || field === "b");
    if (json.take(OPEN_LIST) && (isSide || json.peek() === OPEN_OBJECT)) return false;
    hasNames ||= !RULE_FIELDS.some((rule) => rule === field) && (first === OPEN_LIST || first === OPEN_OBJECT);
    Object.assign(json, { at, line }).readValue();
  }
  return hasNames;
}
