/** One table may go on in several sheets or files: a sheet for each class, or forms that came late. */
import { quote, type Remedy } from "@crsm/core";
import { namesEligible, namesForbidden, namesLists, namesPin } from "../cells/headers.js";
import { keyOf } from "../cells/text.js";
import type { TableOptions } from "../options.js";
import { NOWHERE, type Place, refuse } from "../problems.js";
import type { FiledSheet } from "../table/table.js";
import type { Doubts } from "./guess.js";
import { hasSameIds, type Profile, profileOf, vocabulary } from "./sheet-profile.js";

export function continuedIn(first: FiledSheet, next: FiledSheet): FiledSheet {
  return { ...first, continued: [...(first.continued ?? []), next, ...(next.continued ?? [])] };
}

/** The sheets, without those that continue an earlier one. One that might is a question, and is joined meanwhile. */
export function joinSheets(
  sheets: readonly FiledSheet[],
  nameOf: (sheet: FiledSheet) => string,
  options: TableOptions,
  doubts: Doubts,
): FiledSheet[] {
  if (sheets.length < 2) return [...sheets];
  const isAmong = (names: readonly unknown[], sheet: FiledSheet): boolean =>
    names.some((name) =>
      [nameOf(sheet), `${sheet.file}: ${sheet.sheet.name}`].some((it) => keyOf(it) === keyOf(String(name))),
    );
  const placing = Object.entries(options).filter(
    ([option, name]) => /^(?!ignore).*Sheet$/.test(option) && name !== undefined,
  );
  const placed = placing.map(([, name]) => name as unknown);
  const tables = new Map<Profile, FiledSheet[]>();
  const asked = new Map<Profile, FiledSheet[]>();
  for (const sheet of sheets) {
    const profile = profileOf(sheet, sheet.sheet.name || sheet.file);
    const isJoined = isAmong(options.join ?? [], sheet);
    const isFree = !sheet.sheet.hidden && !isAmong(placed, sheet);
    const first = [...tables.keys()].find((it) =>
      isJoined ? shareHeaders(it, profile) : isFree && seemsToGoOn(it, profile),
    );
    if (isJoined && !first)
      refuse(NOWHERE, "bad-option", `no sheet before ${quote(nameOf(sheet))} has its headers`, [{ option: "join" }]);
    if (first) tables.get(first)?.push(sheet);
    else tables.set(profile, []);
    if (first && !isJoined) asked.set(first, [...(asked.get(first) ?? []), sheet]);
  }
  for (const [{ source }, later] of asked) {
    const [last, names] = [later[later.length - 1], later.map(nameOf)];
    const replaced = [source, ...later.slice(0, -1)].map(nameOf);
    const all = (option: string, values: string[], effect: string): Remedy[] =>
      values.map((value) => ({ option, value, effect }));
    const purposes = placing.flatMap(([option, name]) =>
      isAmong([name], source) ? { option, value: nameOf(last) } : [],
    );
    const at: Place = () => ({
      place: later[0].name,
      cell: { file: later[0].file, ...(later[0].sheet.name && { sheet: later[0].sheet.name }) },
    });
    doubts.ask(at, "same-headers", `it has the same headers as ${quote(nameOf(source))}`, [
      { label: "read them as one table", remedies: all("join", names, "reads them as one table") },
      {
        label: `${quote(nameOf(last))} replaces ${quote(nameOf(source))}`,
        remedies: [...all("ignoreSheet", replaced, `reads only ${quote(nameOf(last))}`), ...purposes],
      },
    ]);
  }
  return Array.from(tables, ([{ source }, later]) => later.reduce(continuedIn, source));
}

function headersOf({ table }: Profile): string[] {
  return table.columns.map(({ header }) => keyOf(header)).sort();
}

function shareHeaders(first: Profile, next: Profile): boolean {
  const [headers, others] = [new Set(headersOf(first)), headersOf(next)];
  return others.filter((header) => headers.has(header)).length > others.length / 2;
}

/** The two sides may well have the same headers, but then name each other, or are two matrices of the same people. */
function seemsToGoOn(first: Profile, next: Profile): boolean {
  const { table, id, kind } = first;
  if (!table.hasHeader || table.columns.length < 2 || String(headersOf(first)) !== String(headersOf(next)))
    return false;
  const answersOf = (it: Profile): string[] => [...vocabulary(it)].filter((word) => !it.keys.has(word));
  const namesOther = (from: Profile, to: Profile): boolean =>
    !to.id.holdsValues && answersOf(from).some((word) => to.keys.has(word));
  const isRule = ({ title }: Profile): boolean =>
    namesLists(title) !== undefined || namesPin(title) || namesForbidden(title) || namesEligible(title);
  if (namesOther(first, next) || namesOther(next, first) || isRule(first) !== isRule(next)) return false;
  const stemOf = ({ source }: Profile): string => keyOf(source.file).replace(/\.\w+$|\(\d+\)|\bcopy\b|[\s_-]/g, "");
  if (
    first.source.file !== next.source.file &&
    first.source.sheet.name === next.source.sheet.name &&
    stemOf(first) === stemOf(next)
  )
    return true;
  const isMatrix = table.columns.filter((column) => column.holdsValues).length > table.columns.length / 2;
  return (
    kind === "Prefs" &&
    !id.holdsValues &&
    !isRule(first) &&
    !/^[ab] /i.test(next.title) &&
    !((isMatrix || id.repeats) && hasSameIds(first, next))
  );
}
