import { extname } from "node:path";
import { summaryOf } from "@crsm/allocate";
import { InputError } from "@crsm/core";
import { writeMatching } from "@crsm/formats";
import { type Result, writeReport, writeResultWorkbook } from "@crsm/report";
import type { Context } from "./context.js";

/** How each extension is written. */
export type Renderers<T> = Readonly<Record<string, (subject: T) => Uint8Array | Promise<Uint8Array>>>;

export const resultRenderers: Renderers<Result> = {
  ".csv": ({ matching }) => writeMatching(matching, "csv"),
  ".json": (result) => writeMatching(result.matching, "json", { summary: summaryOf(result) }),
  ".gm": ({ matching }) => writeMatching(matching, "graphmatching"),
  ".xlsx": writeResultWorkbook,
  ".html": writeReport,
};

/** The files that `-o` names. */
export class Outputs<T> {
  /** Refuses an unknown extension before any work is done. */
  constructor(
    private readonly context: Context,
    private readonly paths: readonly string[],
    private readonly renderers: Renderers<T>,
  ) {
    const known = Object.keys(renderers);
    const faults = paths
      .filter((path) => !known.includes(extensionOf(path)))
      .map((path) => ({ place: path, message: `the extension picks the format; use one of ${known.join(" ")}` }));
    if (faults.length > 0) throw new InputError(faults);
  }

  includes(extension: string): boolean {
    return this.paths.some((path) => extensionOf(path) === extension);
  }

  /** Call it once the inputs are read. */
  check(): Promise<void> {
    return this.context.files.checkOutputs(this.paths);
  }

  async write(subject: T): Promise<void> {
    const { context, paths } = this;
    await context.phase("write", "Writing", async () => {
      const files = [];
      for (const name of paths) files.push({ name, data: await this.renderers[extensionOf(name)](subject) });
      await context.files.write(files);
    });
    for (const path of paths) context.terminal.inform(`Wrote ${path}`);
  }
}

function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}
