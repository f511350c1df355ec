import { createMatching, type Instance, type Matching } from "@crsm/core";
import { readMatching } from "@crsm/formats";
import { readReportPairs } from "@crsm/report";
import type { Context } from "./context.js";
import { type File, inFile } from "./io/files.js";

/** Reads MATCHING: anything that `solve` writes, or a table of pairs. */
export function readMatchingFile(context: Context, path: string, instance: Instance): Promise<Matching> {
  return context.phase("read", "Reading", async () => {
    const file = await context.files.read(path);
    if (isPage(file)) return inFile(file.name, () => createMatching(instance, readReportPairs(file.data)));
    const { matching, warnings } = await readMatching(instance, file);
    for (const warning of warnings) context.terminal.warn(warning);
    return matching;
  });
}

function isPage({ data }: File): boolean {
  return /^\s*<(?:!doctype html|html)[^>]*>\s*</i.test(new TextDecoder().decode(data.subarray(0, 200)));
}
