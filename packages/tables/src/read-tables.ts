/** The entry points. Each loads its code when it is first called, so a program that reads only JSON pays nothing. */
import type { Fault, InstanceInput, Warning } from "@crsm/core";
import type { Proposal } from "./guess/proposal.js";
import type { ReadingSources, ReadMarket, RuleSources, TableFiles, TableOptions, TableSources } from "./options.js";
import type { Reading } from "./reading/reading.js";

/**
 * Reads a market from CSV, TSV or xlsx tables, each in any of the layouts in docs/administrator/layouts.md. It
 * proposes a reading, and applies it unless there is a question.
 *
 * @throws InputError that names the file, row and column at fault, or the options that settle a question.
 * @example
 * ```js
 * import { readTables } from "@crsm/tables";
 *
 * const { input } = await readTables({ aPrefs: { name: "form.csv", data: "Name,1st choice,2nd choice\nAna,Art,Law" } });
 * console.log(input.a[0].preferences.join()); // => Art,Law
 * ```
 */
export async function readTables(sources: TableSources<TableFiles>, options: TableOptions = {}): Promise<ReadMarket> {
  return (await import("./compose.js")).proposeAndApply(sources, options);
}

/**
 * Guesses how tables are to be read. Close calls come back as questions beside the likeliest reading, and faults in
 * the cells are left for `applyReading` to report.
 *
 * @throws InputError if a file is unreadable or empty, or an option is wrong or names what is not there.
 * @example
 * ```js
 * import { proposeReading } from "@crsm/tables";
 *
 * const { questions } = await proposeReading([{ name: "form.csv", data: "Name,Art,Law\nAna,2,1" }]);
 * console.log(questions[0].candidates[0].label); // => 1 is the best
 * ```
 */
export async function proposeReading(sources: ReadingSources, options: TableOptions = {}): Promise<Proposal> {
  return (await import("./compose.js")).propose(sources, options);
}

/**
 * Reads tables just as a reading says, makes its edits, and checks the market that comes out. A file among the
 * `sources` takes the place of the reading's own copy.
 *
 * @throws InputError if the reading no longer fits its tables, or a cell or a rule is at fault.
 * @example
 * ```js
 * import { applyReading, proposeReading } from "@crsm/tables";
 *
 * const { reading, files } = await proposeReading([{ name: "form.csv", data: "Name,1st choice\nAna,Art" }]);
 * const { input } = await applyReading(files, { ...reading, edits: { b: [{ id: "Art", max: 5 }] } });
 * console.log(input.b[0].max); // => 5
 * ```
 */
export async function applyReading(sources: ReadingSources, reading: Reading): Promise<ReadMarket> {
  return (await import("./reading/apply.js")).apply(sources, reading);
}

/**
 * Tries the remedies of the faults or the warnings of `applyReading`, and keeps those that work. `readTables` and
 * `proposeReading` do that for their own.
 *
 * @example
 * ```js
 * import { applyReading, proposeReading, tryRemedies } from "@crsm/tables";
 *
 * const sources = {
 *   aPrefs: { name: "form.csv", data: "Name,1st choice\nAna,Algbra" },
 *   bQuotas: { name: "courses.csv", data: "Course,Max\nAlgebra,9" },
 * };
 * const { faults } = await applyReading(sources, (await proposeReading(sources)).reading).catch((error) => error);
 * const [{ remedies }] = await tryRemedies(sources, {}, faults);
 * console.log(remedies[0].value); // => Algbra => Algebra
 * ```
 */
export async function tryRemedies<T extends Fault<string> | Warning>(
  sources: ReadingSources,
  options: TableOptions,
  problems: readonly T[],
): Promise<T[]> {
  return (await import("./compose.js")).vet(sources, options, problems);
}

/**
 * Adds the rules in tables to a market that came from elsewhere, such as instance JSON.
 *
 * @throws InputError that names the cell of a rule at fault.
 * @example
 * ```js
 * import { readRules } from "@crsm/tables";
 *
 * const market = { a: [{ id: "Ana" }], b: [{ id: "Art" }] };
 * const { input } = await readRules(market, { pin: { name: "pins.csv", data: "Student,Course\nAna,Art" } });
 * console.log(input.pinned[0].b); // => Art
 * ```
 */
export async function readRules(
  input: InstanceInput,
  sources: RuleSources<TableFiles>,
  options: TableOptions = {},
): Promise<ReadMarket> {
  return (await import("./compose.js")).addRules(input, sources, options);
}
