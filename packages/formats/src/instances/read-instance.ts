import { Faults, InputError, type Instance, quote } from "@crsm/core";
import { toUtf8 } from "../utf8.js";
import { readGlasgow } from "./read-glasgow.js";
import { readGraphMatching } from "./read-graph-matching.js";
import { readJson } from "./read-json.js";
import { byteOf, END, Scanner } from "./scanner.js";

export const READ_FORMATS = ["json", "graphmatching", "glasgow", "glasgow-capacities", "glasgow-one-to-one"] as const;
export type ReadFormat = (typeof READ_FORMATS)[number];

const readers: Record<ReadFormat, (bytes: Uint8Array) => Instance> = {
  json: readJson,
  graphmatching: readGraphMatching,
  glasgow: (bytes) => readGlasgow(bytes),
  "glasgow-capacities": (bytes) => readGlasgow(bytes, true),
  "glasgow-one-to-one": (bytes) => readGlasgow(bytes, false),
};

/**
 * Reads instance JSON, GraphMatching or Glasgow, told apart by content unless `format` says. Bytes are UTF-8 or UTF-16.
 *
 * @throws InputError that lists the faults, each with its line.
 */
export function readInstance(data: Uint8Array | string, format?: ReadFormat): Instance {
  if (format !== undefined && !READ_FORMATS.includes(format))
    throw new RangeError(`there is no format ${quote(format)}`);
  const bytes = toUtf8(data);
  return readers[format ?? recognise(bytes)](bytes);
}

function recognise(bytes: Uint8Array): ReadFormat {
  const scanner = new Scanner(bytes, new Faults());
  while (scanner.peek() === byteOf("#")) scanner.skipLine();
  if (scanner.peek() === END) throw new InputError("the file is empty");
  const opening = new TextDecoder().decode(bytes.subarray(scanner.at, scanner.at + 100));
  if (/^[{[]/.test(opening)) return "json";
  if (opening.startsWith("@")) return "graphmatching";
  if (/^\d+(\s|$)/.test(opening)) return "glasgow";
  const message =
    `${quote(opening.split(/[\r\n]/)[0])} does not begin instance JSON, a GraphMatching file or a Glasgow file; ` +
    "if this is a table of preferences, give it as --a-prefs";
  return scanner.fail(message);
}
