import { quote, readPoints, type Warning } from "@crsm/core";
import { namedPoints } from "../cells/points.js";
import { parseScale } from "../cells/scales.js";
import { keyOf } from "../cells/text.js";
import type { ParsedFile, TableOptions } from "../options.js";
import { NOWHERE, refuse } from "../problems.js";
import { describePurpose, type Reading, TABLE_LAYOUTS, TABLE_PURPOSES } from "../reading/reading.js";
import { parseRenaming } from "../remedies/renaming.js";

const KINDS = ["rank", "score"];
const WORDS = {
  values: KINDS,
  aValues: KINDS,
  bValues: KINDS,
  rankZero: ["first", "blank"],
  unlisted: ["last"],
  repeats: ["first", "last", "apart"],
  marks: ["forbidden", "allowed"],
  periods: ["separate", "tied"],
  aLayout: TABLE_LAYOUTS,
  bLayout: TABLE_LAYOUTS,
};

export function checkOptions(options: TableOptions): void {
  const check = (option: keyof TableOptions, expected: string, test: (value: string) => boolean): void => {
    const value = options[option];
    if (value !== undefined && !test(String(value)))
      refuse(NOWHERE, "bad-option", `${quote(Array.isArray(value) ? value.join(", ") : value)} is not ${expected}`, [
        { option },
      ]);
  };
  for (const [option, words] of Object.entries<readonly string[]>(WORDS))
    check(option as keyof typeof WORDS, `one of ${words.join(", ")}`, (value) => words.includes(value));
  for (const option of ["aMin", "aMax", "bMin", "bMax"] as const)
    check(
      option,
      "a whole number from 0 up",
      () => Number.isSafeInteger(options[option]) && Number(options[option]) >= 0,
    );
  for (const option of ["aHeader", "bHeader"] as const)
    check(option, 'a row\'s number, two such as "1 + 2", or "none"', (value) =>
      /^(?:none|[1-9]\d{0,6}(?: ?[+,-] ?[1-9]\d{0,6})?)$/.test(value),
    );
  check("minScore", "a number", () => Number.isFinite(options.minScore));
  check("points", 'text such as "10, 6, 3, 1"', () => typeof options.points === "string");
  if (options.points !== undefined && !namedPoints(options.points)) readPoints(options.points);
  const { rename = [], inPeriods = [] } = options;
  check("rename", 'a name, "=>" and the name that is meant', () =>
    rename.map(parseRenaming).every((names) => names.length === 2 && names[0] !== ""),
  );
  check("inPeriods", "two or more different periods", () => {
    return inPeriods.length > 1 && new Set(["", ...inPeriods.map(keyOf)]).size > inPeriods.length;
  });
  check("scale", 'a scale such as "Good > Fair = OK > Poor", with each word once and none vetoed', (scale) => {
    const words = [...parseScale(scale).flat(), ...new Set(options.veto)].map(keyOf);
    return !words.includes("") && new Set(words).size === words.length;
  });
}

/** A warning for each option that had nothing to act on. */
export function idleOptions(options: TableOptions, { tables }: Reading, files: readonly ParsedFile[]): Warning[] {
  const warnings: Warning[] = [];
  const idle = (reason: string, ...unused: (keyof TableOptions)[]): void => {
    for (const option of unused.filter((it) => options[it] !== undefined && String(options[it]) !== ""))
      warnings.push({ code: "unused-flag", count: 1, message: `the option ${option} has no effect: ${reason}` });
  };
  const columns = tables.flatMap((table) => table.columns);
  for (const side of ["a", "b"] as const) {
    const table = tables.find(
      ({ purpose }) => purpose === `${side}Prefs` || (side === "b" && purpose === "groupPrefs"),
    );
    const preferences = describePurpose(`${side}Prefs`);
    if (!table) idle(`there is no table of ${preferences}`, `${side}Layout`, `${side}Header`);
    const kind = table?.values ?? (side === "b" ? columns.find(({ values }) => values)?.values : undefined);
    if (!kind)
      idle(table ? `${preferences} hold no plain numbers` : `there is no table of ${preferences}`, `${side}Values`);
    else if (kind !== options[`${side}Values`]) idle(`${preferences} hold ranks such as "1st"`, `${side}Values`);
  }
  if (![...tables, ...columns].some(({ values }) => values))
    idle("no table of preferences holds plain numbers", "values", "rankZero");
  if (![...tables, ...columns].some(({ scale }) => scale))
    idle("no table of ranks or scores holds one of its words", "scale");
  if (!tables.some(({ veto }) => veto)) idle("no table of ranks or scores holds that word", "veto");
  if (options.periods === "separate" && !columns.some(({ period }) => period))
    idle("no two columns of choices give the same rank", "periods");
  for (const purpose of TABLE_PURPOSES) {
    const table = tables.find((it) => it.purpose === purpose);
    if (!table?.sheet && keyOf(table?.file ?? "") !== keyOf(options[`${purpose}Sheet`] ?? ""))
      idle(`${describePurpose(purpose)} are not read from a workbook`, `${purpose}Sheet`);
  }
  const areText = files.map(({ sheets }) => sheets[0]?.name === "");
  if (!areText.includes(true)) idle("every file is a workbook", "delimiter", "encoding");
  if (!areText.includes(false) && files.every(({ name }) => tables.some(({ file }) => file === name)))
    idle("no file is a workbook", "ignoreSheet");
  return warnings;
}
