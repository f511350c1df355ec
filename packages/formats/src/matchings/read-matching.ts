import { isWorkbook, readSheets, type Source } from "@crsm/cells";
import { toUtf8 } from "@crsm/cells/internal";
import {
  createMatching,
  type EarlierAllocation,
  Faults,
  findAgent,
  type Instance,
  type Matching,
  NONE,
  type Pair,
  quote,
  type Warning,
} from "@crsm/core";
import { JsonScanner, OPEN_LIST, OPEN_OBJECT, plain } from "../instances/json-scanner.js";
import { END } from "../instances/scanner.js";
import { Ids } from "./ids.js";
import { notesInSheets, pairsInSheets } from "./result-sheets.js";
import { slipsIn } from "./slips.js";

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
  const { allocation, warnings } = await readAllocation(instance, source, options);
  return { matching: createMatching(instance, allocation.pairs), warnings };
}

/**
 * Reads the same files as `readMatching`, for the option `keep` of `allocate`. From a result in JSON or a result
 * workbook it reads the unplaced, the latecomers and the seed too.
 *
 * @throws InputError if the file cannot be read, or if a result's sheets disagree.
 * @example
 * ```js
 * import { readAllocation, readInstance } from "@crsm/formats";
 *
 * const instance = readInstance('{ "Ana": ["Art"], "Bo": ["Art"] }');
 * const data = '{ "pairs": [{ "a": "Ana", "b": "Art" }], "unplaced": ["Bo"] }';
 * console.log((await readAllocation(instance, { name: "result.json", data })).allocation.unplaced[0]); // => Bo
 * ```
 */
export async function readAllocation(
  instance: Instance,
  source: Source,
  options: { encoding?: string } = {},
): Promise<{ readonly allocation: EarlierAllocation; readonly warnings: readonly Warning[] }> {
  const { data } = source;
  const head = typeof data === "string" ? data.slice(0, 200) : new TextDecoder().decode(data.subarray(0, 200));
  // Ids may begin with a bracket too, so it takes a little more to make JSON. UTF-16 leaves zeros between characters.
  const opening = head.replace(/[\s\0\uFFFD]/g, "");
  if (/^(\{["}]|\[\{|\[\]$|\[\[("|\d+,\d+\]))/.test(opening))
    return { allocation: allocationInJson(source), warnings: [] };
  // GraphMatching writes the empty matching as an empty file.
  if (opening === "" && data.length < 200) return { allocation: { pairs: [] }, warnings: [] };
  const own = pairsInOwnCsv(data);
  if (own && hasNoVariants(instance, own)) return { allocation: { pairs: own }, warnings: [] };

  const { sheets, warnings } = await readSheets(source, { ...options, verbatim: true });
  const isCsv = typeof data === "string" || !isWorkbook(data);
  const read = pairsInSheets(instance, source.name, sheets, isCsv);
  const allocation = { pairs: read.pairs, ...notesInSheets(instance, sheets) };
  return { allocation, warnings: [...warnings, ...read.warnings, ...slipsIn(instance, allocation, source.name)] };
}

const NOTES = ["unplaced", "withoutChoices", "late", "cancelled", "needed", "madeWith"];
const OWN_HEADER = "a,b,rank_a,rank_b\n";

/** The pairs of a CSV file as `writeMatching` wrote it, if its ids are plain. That needs no parser, and is far quicker. */
function pairsInOwnCsv(data: Source["data"]): Pair[] | undefined {
  const textOf = (part: Source["data"]): string => (typeof part === "string" ? part : new TextDecoder().decode(part));
  if (textOf(data.slice(0, OWN_HEADER.length)) !== OWN_HEADER) return undefined;
  const [text, row, pairs] = [textOf(data), /(\w[\w.-]*),(\w[\w.-]*),\d*,\d*\n/y, [] as Pair[]];
  for (row.lastIndex = OWN_HEADER.length; row.lastIndex < text.length;) {
    const cells = row.exec(text);
    if (!cells) return undefined;
    pairs.push({ a: cells[1], b: cells[2] });
  }
  return pairs;
}

/** Whether no id is another spelling of one in the market. */
function hasNoVariants(instance: Instance, pairs: readonly Pair[]): boolean {
  return (["a", "b"] as const).every((side) => {
    const unknown = pairs.filter((pair) => findAgent(instance[side], pair[side]) === NONE);
    const ids = unknown.length > 0 ? new Ids(instance[side], true) : undefined;
    return unknown.length < pairs.length / 2 && !unknown.some((pair) => ids?.has(pair[side]));
  });
}

function allocationInJson({ name, data }: Source): EarlierAllocation {
  const faults = new Faults(name);
  const json = new JsonScanner(toUtf8(data), faults);
  const notes = new Map<string, unknown>();
  let pairs: Pair[] | undefined;
  if (json.peek() === OPEN_LIST) pairs = readPairs(json, faults);
  else
    json.forEachField((field) =>
      field === "pairs"
        ? (pairs = readPairs(json, faults))
        : NOTES.includes(field)
          ? notes.set(field, plain(json.readWhole()))
          : json.readValue(),
    );
  if (json.peek() !== END) json.unexpected("nothing after the matching");
  faults.throwIfAny();
  if (!pairs)
    return faults.fail("", 'the field "pairs", with a list of { "a", "b" }, is missing', { code: "missing-field" });
  // `findEarlier` checks their types.
  return { pairs, ...Object.fromEntries(notes) };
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
