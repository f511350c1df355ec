/** Which sheet holds which table: by an option, by the sheet's name, or else by what is in it. */
import { quote, type Remedy } from "@crsm/core";
import { parseMix } from "../cells/limits.js";
import { nearestName } from "../cells/spelling.js";
import { keyOf, listSome } from "../cells/text.js";
import type { TableOptions } from "../options.js";
import { inFile, NOWHERE, refuse } from "../problems.js";
import { describePurpose, sideOf, TABLE_PURPOSES, type TablePurpose } from "../reading/reading.js";
import { together } from "../remedies/remedy.js";
import type { GivenFile } from "../table/files.js";
import type { FiledSheet } from "../table/table.js";
import { answer, type Doubts } from "./guess.js";
import { continuedIn, joinSheets } from "./join-sheets.js";
import { byContent, type Purposes } from "./sheet-contents.js";
import { holdsOnlyMarks, profileOf } from "./sheet-profile.js";

/** How options name a sheet. A text file goes by its own name, and a sheet that has a namesake as "FILE: SHEET". */
function nameOf(source: FiledSheet, among: readonly FiledSheet[]): string {
  const { file, sheet } = source;
  const isShared = among.some((other) => other !== source && keyOf(other.sheet.name) === keyOf(sheet.name));
  return sheet.name === "" ? file : isShared ? `${file}: ${sheet.name}` : sheet.name;
}

function isNamed({ file, sheet }: Pick<FiledSheet, "file" | "sheet">, wanted: string): boolean {
  return (sheet.name === "" ? [file] : [sheet.name, `${file}: ${sheet.name}`]).some(
    (name) => keyOf(name) === keyOf(wanted),
  );
}

function listSheets(sheets: readonly FiledSheet[]): string {
  return listSome(
    sheets.map((sheet) => quote(nameOf(sheet, sheets))),
    8,
  );
}

export function guessPurposes(files: readonly GivenFile[], options: TableOptions, doubts: Doubts): Purposes {
  const { ignoreSheet = [] } = options;
  const mains = files.filter(({ purposes }) => purposes.length === 0 || purposes.some(sideOf));
  // A workbook that is the only file of preferences and quotas gives every table that it has.
  const isOpen = (file: GivenFile): boolean =>
    file.purposes.length === 0 ||
    (mains.length === 1 && file.purposes.join() === "aPrefs" && file.sheets[0]?.name !== "");
  const sheetsOf = (file: GivenFile): FiledSheet[] => {
    if (file.filled.length === 0) refuse(inFile(file.name), "no-rows", "there is no table here: every row is empty");
    return [...file.filled];
  };
  const lots = [
    ...files.filter((file) => !isOpen(file)).map((file) => ({ sheets: sheetsOf(file), wanted: file.purposes })),
    { sheets: files.filter(isOpen).flatMap(sheetsOf), wanted: undefined },
  ].filter(({ sheets }) => sheets.length > 0);
  const nameable = lots.flatMap(({ sheets, wanted }) => sheets.filter(({ sheet }) => sheet.name !== "" || !wanted));
  for (const wanted of nameable.length > 0 ? ignoreSheet : []) {
    if (
      nameable.some((sheet) => isNamed(sheet, wanted)) ||
      files.some(({ name: file, sheets }) => sheets.some((sheet) => isNamed({ file, sheet }, wanted)))
    )
      continue;
    const hint = ` Did you mean ${quote(
      nearestName(
        wanted,
        nameable.map((sheet) => nameOf(sheet, nameable)),
      ),
    )}?`;
    refuse(NOWHERE, "unknown-sheet", `no workbook has a sheet ${quote(wanted)}.${hint}`, [{ option: "ignoreSheet" }]);
  }

  const found: Purposes = {};
  for (const { sheets: all, wanted } of lots) {
    const kept = all.filter((sheet) => !nameable.includes(sheet) || !ignoreSheet.some((name) => isNamed(sheet, name)));
    if (kept.length === 0)
      refuse(inFile(all[0].file), "no-rows", "the options leave no sheet to read", [{ option: "ignoreSheet" }]);
    const sheets = joinSheets(kept, (sheet) => nameOf(sheet, all), options, doubts);
    const open = wanted ?? TABLE_PURPOSES.filter((purpose) => !found[purpose]);
    const picked = nameable.includes(kept[0])
      ? pickSheets(sheets, open, wanted ?? ["aPrefs"], options, doubts)
      : Object.fromEntries(open.map((purpose) => [purpose, sheets[0]]));
    for (const [purpose, sheet] of Object.entries(picked) as [TablePurpose, FiledSheet][]) {
      const first = found[purpose];
      found[purpose] = first ? continuedIn(first, sheet) : sheet;
    }
    for (const sheet of sheets.filter((it) => !Object.values(picked).includes(it))) {
      const [code, reason] = sheet.sheet.hidden ? ["hidden-sheet", "is hidden, and "] : ["unread-sheet", ""];
      doubts.warn(
        inFile(sheet.file),
        code,
        `${sheet.sheet.name ? `sheet ${quote(sheet.sheet.name)}` : "the file"} ${reason}was not read`,
        [{ option: "ignoreSheet", value: nameOf(sheet, all) }, ...asRule(sheet, nameOf(sheet, all), found)],
      );
    }
  }
  return found;
}

/** The columns of side A that options name for who goes with whom. */
function askedColumns({ mix = [], together = [], apart = [], friends = [] }: TableOptions): string[] {
  return [[mix].flat().map((text) => parseMix(text).subject), together, apart, friends].flat();
}

/** A sheet of nothing but marks may be a rule, whatever it is called. */
function asRule(source: FiledSheet, value: string, found: Purposes): Remedy[] {
  if (/\bteams?\b/i.test(value) && !found.together) return [{ option: "togetherSheet", value }];
  return (holdsOnlyMarks(profileOf(source, "")) && !found.forbid ? (["allowed", "forbidden"] as const) : []).map(
    (marks) => ({
      ...together([
        { option: "forbidSheet", value },
        { option: "marks", value: marks },
      ]),
      effect: `reads its marks as the pairs that are ${marks}`,
    }),
  );
}

/** Sheets for the `open` purposes, and at least for those `needed`. */
function pickSheets(
  sheets: FiledSheet[],
  open: readonly TablePurpose[],
  needed: readonly TablePurpose[],
  options: TableOptions,
  doubts: Doubts,
): Purposes {
  const named: Purposes = {};
  for (const purpose of open) {
    const [option, wanted] = [`${purpose}Sheet`, options[`${purpose}Sheet`]];
    if (wanted === undefined) continue;
    named[purpose] =
      sheets.find((sheet) => isNamed(sheet, wanted)) ??
      refuse(inFile(sheets[0].file), "unknown-sheet", `${quote(wanted)} is none of the sheets ${listSheets(sheets)}`, [
        { option },
      ]);
  }
  const shown = sheets.filter((it) => !it.sheet.hidden || Object.values(named).includes(it));
  if (shown.length === 1) return { ...Object.fromEntries(needed.map((purpose) => [purpose, shown[0]])), ...named };
  if (open.every((purpose) => named[purpose])) return named;

  const ask = (purpose: TablePurpose, among: readonly FiledSheet[]): void => {
    const answers = among
      .slice(0, 8)
      .map((sheet) => answer(quote(nameOf(sheet, sheets)), `${purpose}Sheet`, nameOf(sheet, sheets)));
    const message = `${describePurpose(purpose)} could be in sheet ${listSheets(among)}`;
    if (open.includes(purpose))
      doubts.ask(inFile(among[0].file), "ambiguous-sheet", message, answers, [{ option: "ignoreSheet" }]);
  };
  const guessed = byContent(shown, named, ask, askedColumns(options));
  const all = Object.values(guessed).filter(Boolean);
  for (const purpose of needed.filter((it) => !guessed[it])) {
    const isOnly = all.length === 1 && open === needed;
    if (!isOnly) ask(purpose, sheets);
    guessed[purpose] = isOnly ? all[0] : sheets[0];
  }
  return Object.fromEntries(open.flatMap((purpose) => (guessed[purpose] ? [[purpose, guessed[purpose]]] : [])));
}
