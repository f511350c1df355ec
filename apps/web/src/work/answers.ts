/** Changes to how the tables are guessed. */
import type { Remedy } from "@crsm/core";
import { type TableOptions, type TablePurpose, type TableReading, withRemedy } from "@crsm/formats";
import { isSetting, settingsOf, type SheetAddress, type Work } from "./work.js";

/** An answer about a table has no effect on one that was restored, so with such an answer all are guessed again. */
export function withOptions(work: Work, changed: TableOptions): Work {
  const entries = Object.entries<unknown>({ ...work.options, ...changed }).filter(([, value]) => value !== undefined);
  const isGuessedAgain = !Object.entries(changed).every(isSetting);
  return { ...work, options: Object.fromEntries(entries), restored: isGuessedAgain ? [] : work.restored };
}

/** `options` are all of them, as a question's candidate has them. */
export function withAnswer(work: Work, options: TableOptions): Work {
  const before = new Map(Object.entries(work.options));
  const changed = Object.entries(options).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(before.get(name)),
  );
  return withOptions(work, Object.fromEntries(changed));
}

export function remedied(work: Work, remedy: Remedy): Work {
  return withAnswer(work, withRemedy(work.options, remedy));
}

export function withMix(work: Work, mix: readonly string[]): Work {
  return withOptions(work, { mix: mix.length > 0 ? [...new Set(mix)] : undefined });
}

export function withoutAnswers(work: Work): Work {
  return { ...work, options: settingsOf(work.options), restored: [], corrections: [] };
}

function optionName({ file, sheet }: SheetAddress): string {
  return sheet ? `${file}: ${sheet}` : file;
}

/** The options that keep these tables to their purposes, should they be guessed at again. */
export function purposeOptions(tables: readonly TableReading[]): TableOptions {
  const join = tables.flatMap(({ continued = [] }) => continued.map(optionName));
  return {
    ...Object.fromEntries(tables.map((table) => [`${table.purpose}Sheet`, optionName(table)])),
    ...(join.length > 0 && { join }),
  };
}

/** The options that no longer say anything about these sheets. */
export function forgetting(options: TableOptions, sheets: readonly SheetAddress[]): TableOptions {
  const names = new Set<unknown>(sheets.flatMap((it) => [optionName(it), it.sheet ?? it.file]));
  const kept = Object.entries(options).filter(([option, value]) => !(option.endsWith("Sheet") && names.has(value)));
  const [ignoreSheet, join] = [options.ignoreSheet, options.join].map((list) =>
    list?.filter((name) => !names.has(name)),
  );
  const row = options.row?.filter((text) => !names.has(text.replace(/:[^:]*$/, "")));
  return {
    ...Object.fromEntries(kept),
    ...(ignoreSheet && { ignoreSheet }),
    ...(join && { join }),
    ...(row && { row }),
  };
}

/** With no purpose, the sheet is left out. */
export function withPurpose(work: Work, sheet: SheetAddress, purpose: TablePurpose | undefined): Work {
  const options = forgetting(work.options, [sheet]);
  const name = optionName(sheet);
  const changed = purpose ? { [`${purpose}Sheet`]: name } : { ignoreSheet: [...(options.ignoreSheet ?? []), name] };
  return withOptions({ ...work, options }, changed);
}
