import type { Instance, Matching } from "@crsm/core";
import { readMatching } from "@crsm/formats";
import type { Context } from "./context.js";

/** Reads MATCHING: anything that `solve` writes, or a table of pairs. */
export function readMatchingFile(context: Context, path: string, instance: Instance): Promise<Matching> {
  return context.phase("read", "Reading", async () => {
    const { matching, warnings } = await readMatching(instance, await context.files.read(path));
    for (const warning of warnings) context.terminal.warn(warning);
    return matching;
  });
}
