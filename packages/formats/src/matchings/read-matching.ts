import { createMatching, Faults, type Instance, type Matching, type Pair, quote, type Warning } from "@crsm/core";
import { JsonScanner, OPEN_LIST, OPEN_OBJECT } from "../instances/json-scanner.js";
import { END } from "../instances/scanner.js";
import { isWorkbook, readSheets } from "../tables/files/read-sheets.js";
import type { Source } from "../tables/source.js";
import { toUtf8 } from "../utf8.js";
import { pairsInSheets } from "./result-sheets.js";

export interface ReadMatching {
  readonly matching: Matching;
  readonly warnings: readonly Warning[];
}

/**
 * Reads pairs from JSON (an object with `pairs`, or just the list), or from the first two columns of a CSV file or of
 * whichever sheet of a workbook has them. Pairs that the market does not allow are kept, for `verify` to report.
 *
 * @throws InputError if the file cannot be read, or if a result's sheets disagree.
 * @example
 * ```js
 * import { readInstance, readMatching } from "@crsm/formats";
 *
 * const instance = readInstance('{ "Ana": ["Art", "Law"] }');
 * const { matching } = await readMatching(instance, { name: "pairs.csv", data: "Ana,Law" });
 * console.log(matching.size); // => 1
 * ```
 */
export async function readMatching(
  instance: Instance,
  source: Source,
  options: { encoding?: string } = {},
): Promise<ReadMatching> {
  const { data } = source;
  const head = typeof data === "string" ? data.slice(0, 200) : new TextDecoder().decode(data.subarray(0, 200));
  // Ids may begin with a bracket too, so it takes a little more to make JSON. UTF-16 leaves zeros between characters.
  const opening = head.replace(/[\s\0\uFFFD]/g, "");
  if (/^(\{["}]|\[\{|\[\]$|\[\[("|\d+,\d+\]))/.test(opening))
    return { matching: createMatching(instance, pairsInJson(source)), warnings: [] };
  // GraphMatching writes the empty matching as an empty file.
  if (opening === "" && data.length < 200) return { matching: createMatching(instance, []), warnings: [] };

  const { sheets, warnings } = await readSheets(source, { ...options, verbatim: true });
  const isCsv = typeof data === "string" || !isWorkbook(data);
  const read = pairsInSheets(instance, source.name, sheets, isCsv);
  return { matching: createMatching(instance, read.pairs), warnings: [...warnings, ...read.warnings] };
}

function pairsInJson({ name, data }: Source): Pair[] {
  const faults = new Faults(name);
  const json = new JsonScanner(toUtf8(data), faults);
  let pairs: Pair[] | undefined;
  if (json.peek() === OPEN_LIST) pairs = readPairs(json, faults);
  else json.forEachField((field) => (field === "pairs" ? (pairs = readPairs(json, faults)) : json.readValue()));
  if (json.peek() !== END) json.unexpected("nothing after the matching");
  faults.throwIfAny();
  return (
    pairs ?? faults.fail("", 'the field "pairs", with a list of { "a", "b" }, is missing', { code: "missing-field" })
  );
}

function readPairs(json: JsonScanner, faults: Faults): Pair[] {
  if (json.peek() !== OPEN_LIST) json.unexpected("a list of pairs");
  const pairs: Pair[] = [];
  for (let more = json.enterList(); more; more = json.nextItem()) {
    if (json.peek() !== OPEN_OBJECT) json.unexpected('a pair as { "a", "b" }');
    const pair = new Map<string, unknown>();
    json.forEachField((field) => pair.set(field, json.readValue()));
    const [a, b] = [pair.get("a"), pair.get("b")];
    if (typeof a === "string" && typeof b === "string") pairs.push({ a, b });
    else
      faults.add(`line ${json.line}`, `a pair needs two ids as strings, but ${describeFaults(pair)}`, {
        code: "wrong-type",
      });
  }
  return pairs;
}

function describeFaults(pair: ReadonlyMap<string, unknown>): string {
  return ["a", "b"]
    .filter((field) => typeof pair.get(field) !== "string")
    .map((field) => `"${field}" is ${pair.has(field) ? quote(pair.get(field)) : "missing"}`)
    .join(" and ");
}
