// The flags of what is handed out: lists and letters.
import { InputError } from "@crsm/core";
import { checkWording, type HandoutOptions, readWording } from "@crsm/report";
import { type Command, Option } from "commander";
import type { Context } from "./context.js";
import { fileFlag, repeated } from "./flag-values.js";

export interface ColumnFlags {
  readonly show?: readonly string[];
  readonly listsBy?: string;
}

export interface HandoutFlags extends ColumnFlags {
  readonly lists?: string[];
  readonly letters?: string[];
  readonly onlyChanged?: boolean;
  readonly opening?: string;
  readonly closing?: string;
  readonly wording?: string;
}

export function showFlag(where: string): Option {
  return new Option("--show <column>", `carry a column of the tables into ${where}; may be repeated`).argParser(
    repeated,
  );
}

export function addHandoutFlags(command: Command): void {
  for (const flag of [
    fileFlag("--lists", "write a page for each B-agent, with its waiting list: .html .xlsx"),
    new Option(
      "--lists-by <column>",
      "make the lists by this column, such as a class; printed letters follow its order",
    ),
    fileFlag("--letters", "write each person's result and reasons: .html to print, .xlsx or .csv for a mail merge"),
    new Option("--only-changed", "with --keep, write letters only to latecomers and those whose places changed"),
    showFlag("lists, letters and the workbook"),
    new Option("--opening <words>", 'how letters begin (default: "Dear {name},"); \\n begins a line'),
    new Option("--closing <words>", "how letters end"),
    new Option(
      "--wording <file>",
      "your own sentences for lists and letters; crsm wording writes the table to fill in",
    ),
  ])
    command.addOption(flag.helpGroup("To hand out:"));
}

/** Refuses a flag that no output would heed, and reads the user's words, before any market is read. */
export async function wordingOf(
  context: Context,
  flags: HandoutFlags,
  hasWorkbook: boolean,
): Promise<HandoutOptions["wording"]> {
  const { lists, letters, opening, closing } = flags;
  const hasPages = lists ?? letters?.find((path) => /\.html$/i.test(path));
  const needs: [given: unknown, flag: string, isHeeded: unknown, outputs: string][] = [
    [flags.show, "--show", lists ?? letters ?? hasWorkbook, "--lists, --letters or -o FILE.xlsx"],
    [flags.listsBy, "--lists-by", hasPages, "--lists or --letters FILE.html"],
    [flags.wording, "--wording", lists ?? letters, "--lists or --letters"],
    [opening, "--opening", letters, "--letters"],
    [closing, "--closing", letters, "--letters"],
  ];
  for (const [given, flag, isHeeded, outputs] of needs)
    if (given !== undefined && !isHeeded) throw new InputError(`${flag} would have no effect; give ${outputs} too`);
  const typed = Object.entries({ opening, closing }).flatMap(([key, text]) =>
    text === undefined ? [] : [[key, text.replaceAll("\\n", "\n")] as const],
  );
  const own = flags.wording === undefined ? {} : await readWording(await context.files.read(flags.wording));
  const wording = { ...own, ...Object.fromEntries(typed) };
  checkWording(wording);
  return wording;
}
