import { allocate } from "@crsm/allocate";
import { readTables } from "@crsm/formats";
import { resultOf, summarize, writeReport } from "@crsm/report";

/** Each file is `{ name, data }`. Nothing here knows whether it runs in Node or in a page. */
export async function fromTables(files, options) {
  const { input, nouns } = await readTables(files);
  const allocation = await allocate(input, options);
  const result = resultOf(input, allocation, nouns);
  return {
    pairs: allocation.pairs,
    summary: allocation.summary,
    sentences: summarize(result).flatMap(({ text, details = [] }) => [text, ...details]),
    report: new TextDecoder().decode(await writeReport(result)),
  };
}
