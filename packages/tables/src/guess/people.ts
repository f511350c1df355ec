/** The columns that say who goes with whom, once an option has asked for that. */
import { quotaNamed, saying } from "../cells/headers.js";
import { parseLimit } from "../cells/limits.js";
import { keyOf, shapeOf } from "../cells/text.js";
import { columnOfNames, Directory } from "../people/directory.js";
import { parseEligible } from "../people/eligibility.js";
import { mayNameMix, readHeading } from "../people/headings.js";
import { namesAList } from "../people/labels.js";
import type { Trait } from "../people/trait.js";
import { WRITTEN } from "../people/written.js";
import { Column } from "../table/column.js";
import type { FiledSheet } from "../table/table.js";
import { answer, type Context, type Guess } from "./guess.js";

const saysTeam = saying("teams?|groups?|squad|crew|party|family|code|label|set|list|pair");
const namesOthers = saying("with|from|partners?|members?|(?:team ?)?mates?|students?|pupils?|who|avoid");
/** The header of a name that a list of people has, and not of their own names. */
export const namesTeam = (header: string): boolean => saysTeam(header) && !namesOthers(header);

export function writtenRole({ sheet }: FiledSheet, { header }: Column): "size" | "friends" | undefined {
  if (sheet.name !== "A quotas") return undefined;
  return header === WRITTEN.size ? "size" : header.replace(/ \d+$/, "") === WRITTEN.friends ? "friends" : undefined;
}

/** What a column of side B's table is, if its cells speak of these traits. */
export function roleUnder(column: Column, traits: readonly Trait[]): "limit" | "eligible" | undefined {
  if (traits.length === 0) return undefined;
  const heading = readHeading(column.header, traits);
  if (heading.role !== "eligible") return heading.role;
  const letsSomeIn = (cell: string): boolean =>
    [...(parseEligible(cell, traits, heading)?.values() ?? [])].some(({ size }) => size > 0);
  if (column.share(letsSomeIn) > 0) return "eligible";
  return heading.trait && column.share((cell) => /[%\p{L}]/u.test(cell) && !!parseLimit(cell)) > 0.5
    ? "limit"
    : undefined;
}

/** As `roleUnder`, for traits that were asked for. Cells that are not understood must then be faults, and not dropped. */
export function roleUnderAsked(
  column: Column,
  { traits, likelyTraits }: Pick<Context, "traits" | "likelyTraits">,
): "limit" | "eligible" | undefined {
  const role = roleUnder(column, traits);
  if (role || traits.length === 0) return role;
  const heading = readHeading(column.header, traits);
  if (heading.role !== "eligible" || (quotaNamed(column.header) && !heading.trait)) return undefined;
  // A column about a trait that no mix names gets a hint, as it does with no mix at all.
  if (mayNameMix(column.header) && likelyTraits().some((trait) => roleUnder(column, [trait]))) return undefined;
  return !heading.trait || column.share((cell) => !parseEligible(cell, traits, heading)) > 0 ? "eligible" : undefined;
}

/** The columns by which the people of a table may be named. */
function namesBeside({ table }: Context, guess: Guess, column: Column): Column[] {
  const [ids, shown] = [guess.withRole("id"), guess.withRole("name")];
  const names = [
    ...[ids, shown].flatMap((parts) => (parts.length > 0 ? Column.joined(parts) : [])),
    ...guess.withRole("email"),
  ];
  return [...names, columnOfNames(table.columns) ?? []].flat().filter((it) => it !== column);
}

/** The people of a column's own table, and of the earlier ones. */
function directoryFor(context: Context, guess: Guess, column: Column): Directory {
  const entries = namesBeside(context, guess, column).flatMap(({ texts }) => texts.map((it) => [it, it] as const));
  return new Directory(entries, context.own, context.options.rename);
}

/** The share of a column's cells that name someone. */
export function shareNamingPeople(context: Context, guess: Guess, column: Column): number {
  const directory = directoryFor(context, guess, column);
  const filled = column.sample.map((cell) => directory.namedIn(cell)).filter(({ length }) => length > 0);
  return filled.filter((mentions) => mentions.some(({ ids }) => ids.length > 0)).length / (filled.length || 1);
}

/** A column for `together` or `apart` holds either people's names, or a name that the rows of one list share. */
export function settleLists(context: Context, guess: Guess, columns: readonly Column[]): void {
  for (const column of columns.filter((it) => guess.withRole("together", "apart").includes(it))) {
    const rule = guess.withRole("apart").includes(column) ? "apart" : "together";
    const byLabel = rule === "apart" ? "separate" : "team";
    const held = heldIn(context, guess, column);
    if (held === undefined)
      guess.ask(
        context.table.headerPlace(column),
        "ambiguous-column",
        "this may name people, or the lists that they are in",
        [
          answer(
            `rows with the same here go ${rule}`,
            "aColumn",
            `${column.name}=${byLabel}`,
            `keeps rows with the same here ${rule}`,
          ),
          answer("it names people", "aColumn", `${column.name}=${rule}`, "reads it as people's names"),
        ],
      );
    if (held !== "names") guess.assign(column, byLabel);
  }
}

/** "A", "2" or "Set 3". */
const CODE = /^(?:\p{L}+ )?(?:\p{L}|\p{L}?\d+(?:\.0|\p{L})?)$/u;
const MOST_COMPARED = 500;

/**
 * Undefined if it is in doubt. A label that is taken for a name gives an error, but a misspelt name that is taken for a
 * label binds the wrong people. So labels need a sign of their own: the header, or cells that no name looks like.
 */
function heldIn(context: Context, guess: Guess, column: Column): "names" | "labels" | undefined {
  const { header, holdsValues } = column;
  const directory = directoryFor(context, guess, column);
  const cells = column.texts.filter(namesAList).slice(0, MOST_COMPARED);
  const mentions = cells.flatMap((cell) => directory.namedIn(cell));
  const alike = mentions.filter(({ text, ids }) => ids.length > 0 || directory.resembles(text));
  const [isShared, areMostAlike] = [sharesLabel(context, column), 2 * alike.length >= mentions.length];
  if (namesTeam(header)) {
    // Teams may be numbered just as people are, and one of them may be called "Rose".
    if (holdsValues || alike.length === 0) return "labels";
    if (!isShared || mentions.every(({ ids, isPartial }) => ids.length === 1 && !isPartial)) return "names";
    return areMostAlike || alike.some(({ text }) => /[ @]/.test(text)) ? undefined : "labels";
  }
  if (!isShared) return "names";
  const shapes = new Set(namesBeside(context, guess, column).flatMap(({ sample }) => sample.map(shapeOf)));
  const isCode = (text: string): boolean => CODE.test(text) && !(/\d/.test(text) && shapes.has(shapeOf(text)));
  const areCodes = alike.length === 0 && mentions.length > 0 && mentions.every(({ text }) => isCode(text));
  if (namesOthers(header)) return areCodes ? undefined : "names";
  if (areCodes) return "labels";
  return areMostAlike && !holdsValues ? "names" : undefined;
}

function sharesLabel({ table }: Context, column: Column): boolean {
  const cells = Array.from({ length: table.rowCount }, (_, row) => column.cell(row)).filter(namesAList);
  return new Set(cells.map(keyOf)).size < cells.length;
}
