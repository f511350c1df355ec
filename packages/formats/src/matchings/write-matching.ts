import { printableJson } from "@crsm/cells";
import { csvCell, PLAIN, TextWriter } from "@crsm/cells/internal";
import { Faults, type Matching, quote, scoreAt, UNLISTED, writtenRank } from "@crsm/core";

export type MatchingFormat = "csv" | "json" | "graphmatching";

/**
 * Writes the pairs with their ranks, in UTF-8. JSON also gets the given `fields`, such as a summary. A side that
 * did not list a pinned pair has a blank rank, or `null`.
 *
 * @throws InputError if a pair is not acceptable, and so has no ranks.
 * @example
 * ```js
 * import { createMatching } from "@crsm/core";
 * import { readInstance, writeMatching } from "@crsm/formats";
 *
 * const matching = createMatching(readInstance('{ "Ana": ["Art", "Law"] }'), [{ a: "Ana", b: "Law" }]);
 * console.log(new TextDecoder().decode(writeMatching(matching, "graphmatching")).trim()); // => Ana,Law,2
 * ```
 */
export function writeMatching(matching: Matching, format: MatchingFormat, fields: object = {}): Uint8Array {
  if (!["csv", "json", "graphmatching"].includes(format)) throw new RangeError(`there is no format ${quote(format)}`);
  const faults = new Faults();
  for (const { a, b, reason } of matching.strays)
    faults.add(`pair ${quote(a)}, ${quote(b)}`, `cannot be written: ${reason}`, { code: "unwritable" });
  faults.throwIfAny();

  const out = new TextWriter();
  if (format === "csv") out.write("a,b,rank_a,rank_b\n");
  if (format === "json") writeJson(matching, out, fields);
  else writeRows(matching, out, format === "csv");
  return out.finish();
}

function rankText(rank: number, unlisted: string): string {
  return rank === UNLISTED ? unlisted : `${rank}`;
}

function writeRows({ instance, edges }: Matching, out: TextWriter, hasBothRanks: boolean): void {
  const { a, b } = instance;
  const [cellsA, cellsB] = [a.ids.map(csvCell), b.ids.map(csvCell)];
  edges.forEach((edge) => {
    out.write(cellsA[a.agent[edge]]).write(",").write(cellsB[b.agent[edge]]);
    out.write(",").write(rankText(a.rank[edge], ""));
    if (hasBothRanks) out.write(",").write(rankText(writtenRank(instance, "b", edge), ""));
    out.write("\n");
  });
}

function writeJson({ instance, edges }: Matching, out: TextWriter, fields: object): void {
  const { a, b } = instance;
  const [idsA, idsB] = [a, b].map(({ ids }) => ids.map((id) => (PLAIN.test(id) ? `"${id}"` : printableJson(id))));
  out.write('{\n  "pairs": [');
  edges.forEach((edge, i) => {
    out.write(i > 0 ? ',\n    { "a": ' : '\n    { "a": ').write(idsA[a.agent[edge]]);
    out.write(', "b": ').write(idsB[b.agent[edge]]);
    out.write(', "rankA": ').write(rankText(a.rank[edge], "null"));
    out.write(', "rankB": ').write(rankText(writtenRank(instance, "b", edge), "null"));
    const score = scoreAt(instance, a.agent[edge], a.rank[edge]);
    out.write(score === undefined ? " }" : `, "score": ${score} }`);
  });
  out.write("\n  ]");
  out.write(Object.keys(fields).length > 0 ? `,${printableJson(fields, 2).slice(1)}\n` : "\n}\n");
}
