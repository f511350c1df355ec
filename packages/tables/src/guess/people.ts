/** The columns that say who goes with whom, once an option has asked for that. */
import { saying } from "../cells/headers.js";
import { parseLimit } from "../cells/limits.js";
import { columnOfNames, Directory } from "../people/directory.js";
import { parseEligible } from "../people/eligibility.js";
import { readHeading } from "../people/headings.js";
import type { Trait } from "../people/trait.js";
import { WRITTEN } from "../people/written.js";
import { Column } from "../table/column.js";
import type { FiledSheet } from "../table/table.js";
import { answer, type Context, type Guess } from "./guess.js";

const saysTeam = saying("teams?|groups?|squad|crew|party|family|code|label|set|list|pair");
const namesOthers = saying("with|from|partners?|members?|(?:team ?)?mates?|students?|pupils?|who");
/** The header of a name that a list of people has, and not of their own names. */
export const namesTeam = (header: string): boolean => saysTeam(header) && !namesOthers(header);

export function writtenRole({ sheet }: FiledSheet, { header }: Column): "size" | "friends" | undefined {
  if (sheet.name !== "A quotas") return undefined;
  return header === WRITTEN.size ? "size" : header.replace(/ \d+$/, "") === WRITTEN.friends ? "friends" : undefined;
}

/** What a column of side B's table is, if it speaks of these traits. */
export function roleUnder(column: Column, traits: readonly Trait[]): "limit" | "eligible" | undefined {
  if (traits.length === 0) return undefined;
  const heading = readHeading(column.header, traits);
  if (heading.role !== "eligible") return heading.role;
  // A course's own "Year", such as 2027, says nothing of who may come.
  const letsSomeIn = (cell: string): boolean =>
    [...(parseEligible(cell, traits, heading)?.values() ?? [])].some(({ size }) => size > 0);
  if (column.share(letsSomeIn) > 0) return "eligible";
  return heading.trait && column.share((cell) => /[%\p{L}]/u.test(cell) && !!parseLimit(cell)) > 0.5
    ? "limit"
    : undefined;
}

/** The share of a column's cells that name someone of its own table, or of an earlier one. */
export function shareNamingPeople({ table, own }: Context, guess: Guess, column: Column): number {
  const [ids, shown] = [guess.withRole("id"), guess.withRole("name")];
  const names = [
    ...[ids, shown].flatMap((parts) => (parts.length > 0 ? Column.joined(parts) : [])),
    ...guess.withRole("email"),
  ];
  const all = [...names, columnOfNames(table.columns) ?? []].flat().filter((it) => it !== column);
  const directory = new Directory(all.flatMap(({ texts }) => texts.map((text) => [text, text] as const)));
  const count = { named: 0, filled: 0 };
  for (const mentions of column.sample.map((cell) => directory.namedIn(cell))) {
    count.filled += Number(mentions.length > 0);
    count.named += Number(mentions.some(({ text, ids: found }) => found.length > 0 || own.has(text)));
  }
  return count.named / (count.filled || 1);
}

/** A column for `together` or `apart` holds either people's names, or a name that the rows of one list share. */
export function settleLists(context: Context, guess: Guess, columns: readonly Column[]): void {
  for (const column of columns.filter((it) => guess.withRole("together", "apart").includes(it))) {
    const { header, name } = column;
    const rule = guess.withRole("apart").includes(column) ? "apart" : "together";
    const byLabel = rule === "apart" ? "separate" : "team";
    const share = shareNamingPeople(context, guess, column);
    const isShared = column.distinct < column.filledCount;
    const isTitled = namesTeam(header);
    // Teams may be numbered just as people are, and a team may be called "Rose".
    const isUnclear = isShared && share > 0 && (column.holdsValues || share < 0.5) && !namesOthers(header);
    if (isUnclear && !isTitled)
      guess.ask(
        context.table.headerPlace(column),
        "ambiguous-column",
        "this may name people, or the lists that they are in",
        [
          answer(`rows with the same here go ${rule}`, "aColumn", `${name}=${byLabel}`),
          answer("it names people", "aColumn", `${name}=${rule}`),
        ],
      );
    const isLabels = isTitled ? share === 0 || column.holdsValues : share === 0 && isShared && !namesOthers(header);
    if (isUnclear || isLabels) guess.assign(column, byLabel);
  }
}
