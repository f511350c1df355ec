import type { Warning } from "@crsm/core";
import { describeRole, type Draft, flagOf, type Role, ROLES } from "./draft.js";
import type { TableOptions } from "./options.js";

/** Warns of each option that had nothing to act on. Among `sheetNames`, "" stands for a text file. */
export function unusedFlags(
  { options, tables, numbered, idNamed }: Draft,
  sheetNames: readonly string[],
  isInWorkbook: (role: Role) => boolean,
): Warning[] {
  const reasons = new Map<keyof TableOptions, string>();
  const because = (reason: string, ...unused: (keyof TableOptions)[]): void => {
    for (const option of unused) reasons.set(option, reason);
  };
  for (const side of ["a", "b"] as const) {
    const preferences = describeRole(`${side}Prefs`);
    if (!tables[`${side}Prefs`]) because(`there is no table of ${preferences}`, `${side}Layout`, `${side}Values`);
    else if (!numbered.has(side)) because(`${preferences} hold no plain numbers`, `${side}Values`);
    if (!idNamed.has(side)) because(`no table of side ${side.toUpperCase()} has that column`, `${side}Id`);
  }
  if (numbered.size === 0) because("no table of preferences holds plain numbers", "values", "rankZero");
  for (const role of ROLES)
    if (!isInWorkbook(role)) because(`${describeRole(role)} are not read from a workbook`, `${role}Sheet`);
  if (!sheetNames.includes("")) because("every file is a workbook", "delimiter", "encoding");
  if (sheetNames.every((name) => name === "") && options.ignoreSheet?.length)
    because("no file is a workbook", "ignoreSheet");
  return [...reasons]
    .filter(([option]) => options[option] !== undefined)
    .map(([option, reason]) => ({
      code: "unused-flag",
      count: 1,
      message: `${flagOf(option)} has no effect: ${reason}`,
    }));
}
