import { summaryOf } from "@crsm/allocate";
import { InputError, noteCancelled, noteWithoutChoices, unplacedIn } from "@crsm/core";
import { writeMatching } from "@crsm/formats";
import {
  LETTER_FORMATS,
  type LetterOptions,
  LIST_FORMATS,
  type Result,
  writeLetters,
  writeLists,
  writeReport,
  writeResultWorkbook,
} from "@crsm/report";
import { changesSince } from "@crsm/verify";
import { extname, resolve } from "node:path";
import type { Context } from "./context.js";

/** How each extension is written. */
export type Renderers<T> = Readonly<Record<string, (subject: T) => Uint8Array | Promise<Uint8Array>>>;

/** A result, with the options of what is handed out. */
export type Handout = Result & { readonly handout?: LetterOptions };

export function renderersOf<T, Format extends string>(
  formats: readonly Format[],
  render: (subject: T, format: Format) => Promise<Uint8Array>,
): Renderers<T> {
  return Object.fromEntries(formats.map((format) => [`.${format}`, (subject: T) => render(subject, format)]));
}

export const resultRenderers: Renderers<Handout> = {
  ".csv": ({ matching }) => writeMatching(matching, "csv"),
  ".json": (result) =>
    writeMatching(result.matching, "json", {
      summary: summaryOf(result),
      ranks: result.ranks,
      ...noteCancelled(result.matching.instance, result.verdict.cancelled),
      unplaced: unplacedIn(result.matching),
      ...noteWithoutChoices(result.matching.instance),
      ...(result.kept && {
        late: result.late,
        left: result.kept.earlier.left,
        changes: changesSince(result.matching, result.kept.earlier),
      }),
      ifAny: result.ifAny,
      withoutPeopleRules: result.withoutPeopleRules,
      madeWith: result.madeWith,
    }),
  ".gm": ({ matching }) => writeMatching(matching, "graphmatching"),
  ".xlsx": (result) => writeResultWorkbook(result, result.handout),
  ".html": writeReport,
};

export const letterRenderers = renderersOf([...LETTER_FORMATS, "html"], (result: Handout, format) =>
  writeLetters(result, { ...result.handout, format }),
);

export const listRenderers = renderersOf(LIST_FORMATS, (result: Handout, format) =>
  writeLists(result, { ...result.handout, format }),
);

export const hotCrpRenderers: Renderers<Result> = { ".csv": ({ matching }) => writeMatching(matching, "hotcrp") };

/** The files that `-o` and its like name. */
export class Outputs<T> {
  private readonly files: { path: string; render: Renderers<T>[string] }[] = [];

  constructor(
    private readonly context: Context,
    paths: readonly string[],
    renderers: Renderers<T>,
  ) {
    this.add(paths, renderers);
  }

  /** Refuses an unknown extension, or a file that would get two contents, before any work is done. */
  add(paths: readonly string[], renderers: Renderers<T>): void {
    const known = Object.keys(renderers);
    const faults = paths.flatMap((path) => {
      if (!known.includes(extensionOf(path))) {
        return { place: path, message: `the extension picks the format; use one of ${known.join(" ")}` };
      }
      const isTaken = this.files.some((file) => resolve(file.path) === resolve(path));
      return isTaken ? { place: path, message: "two outputs would be written to it; give each its own file" } : [];
    });
    if (faults.length > 0) throw new InputError(faults);
    this.files.push(...paths.map((path) => ({ path, render: renderers[extensionOf(path)] })));
  }

  includes(extension: string): boolean {
    return this.files.some(({ path }) => extensionOf(path) === extension);
  }

  /** Call it once the inputs are read. */
  check(): Promise<void> {
    return this.context.files.checkOutputs(this.files.map(({ path }) => path));
  }

  async write(subject: T): Promise<void> {
    const { context } = this;
    await context.phase("write", "Writing", async () => {
      const files = [];
      for (const { path, render } of this.files) files.push({ name: path, data: await render(subject) });
      await context.files.write(files);
    });
    for (const { path } of this.files) context.terminal.inform(`Wrote ${path}`);
  }
}

function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}
