import { Faults, type Matching, quote, type Side } from "@crsm/core";
import { stringify } from "csv-stringify/sync";
import { printableJson, TextWriter } from "../text-writer.js";
import { guarded } from "./csv-cell.js";

/** Ids of this kind need neither a guard nor quotes. They are nearly all, and skip the library for speed. */
const PLAIN = /^\w[\w.-]*$/;

function cellsOf({ ids }: Side): string[] {
  const options = { eof: false, quoted_match: /^$|[;\t|]|^[\s[{]|\s$/ };
  return ids.map((id) => (PLAIN.test(id) ? id : stringify([[guarded(id)]], options)));
}

const writers = {
  csv({ instance: { a, b }, edges }: Matching, out: TextWriter): void {
    const [cellsA, cellsB] = [cellsOf(a), cellsOf(b)];
    out.write("a,b,rank_a,rank_b\n");
    for (const edge of edges)
      out.write(`${cellsA[a.agent[edge]]},${cellsB[b.agent[edge]]},${a.rank[edge]},${b.rank[edge]}\n`);
  },

  graphmatching({ instance: { a, b }, edges }: Matching, out: TextWriter): void {
    const [cellsA, cellsB] = [cellsOf(a), cellsOf(b)];
    for (const edge of edges) out.write(`${cellsA[a.agent[edge]]},${cellsB[b.agent[edge]]},${a.rank[edge]}\n`);
  },

  json({ instance: { a, b }, edges }: Matching, out: TextWriter, fields: object): void {
    const [idsA, idsB] = [a, b].map(({ ids }) => ids.map((id) => printableJson(id)));
    out.write('{\n  "pairs": [');
    edges.forEach((edge, i) => {
      const ids = `"a": ${idsA[a.agent[edge]]}, "b": ${idsB[b.agent[edge]]}`;
      out.write(`${i > 0 ? "," : ""}\n    { ${ids}, "rankA": ${a.rank[edge]}, "rankB": ${b.rank[edge]} }`);
    });
    out.write("\n  ]");
    out.write(Object.keys(fields).length > 0 ? `,${printableJson(fields, 2).slice(1)}\n` : "\n}\n");
  },
};

export type MatchingFormat = keyof typeof writers;

/**
 * Writes the pairs with their ranks, in UTF-8. JSON also gets the given `fields`, such as a summary.
 *
 * @throws InputError if a pair is not acceptable, and so has no ranks.
 */
export function writeMatching(matching: Matching, format: MatchingFormat, fields: object = {}): Uint8Array {
  if (!Object.hasOwn(writers, format)) throw new RangeError(`there is no format ${quote(format)}`);
  const faults = new Faults();
  for (const { a, b, reason } of matching.strays)
    faults.add(`pair ${quote(a)}, ${quote(b)}`, `cannot be written: ${reason}`);
  faults.throwIfAny();
  const out = new TextWriter();
  writers[format](matching, out, fields);
  return out.finish();
}
