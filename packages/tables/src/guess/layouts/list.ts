/** A row for each agent, with all its choices in one cell: in order, or as ticked boxes. */
import { kindNamed, namesList, saying, wordsOf } from "../../cells/headers.js";
import { splitList } from "../../cells/split-list.js";
import { keyOf } from "../../cells/text.js";
import type { Column } from "../../table/column.js";
import { listsFewNames } from "../contents.js";
import { type Context, Guess, type Guesser } from "../guess.js";
import { nameColumns } from "../name-columns.js";
import { periodOf } from "../periods.js";

const saysTick = saying(
  "tick|ticked|check|checked|checkbox(?:es)?|all that apply|(?:select|choose|pick|mark) (?:all|any|every)|multiple|ankreuzen|kreuze|cochez",
);
const saysSelect = saying("select|choose|pick|which");
const saysOrder = saying("ranks?|ranked|rankings?|order|ordered|sort|first|priority|reihenfolge|ordre|classez");

/** With this many pairs of names that all come in one order, chance is an unlikely cause. */
const MANY_AGREEMENTS = 10;

export const guessList: Guesser = (context) => {
  const { layout, columns, table } = context;
  const found = nameColumns(context);
  const arePeriods = found.every(
    (column) => periodOf(column.header) !== undefined && column.share((cell) => /[,;|>]/.test(cell)) > 0,
  );
  if (found.length === 0 || (found.length > 1 && !arePeriods && layout !== "list" && layout !== "ticks")) return [];

  const [list, ticks] = (["list", "ticks"] as const).map((role) => {
    const guess = new Guess(context, role).because(
      found.length > 1 && arePeriods ? 3 : 2,
      `column ${found[0].label} holds names`,
    );
    if (found.length === 1 && namesList(found[0].header) && found[0].share((cell) => /[,;|>]/.test(cell)) >= 0.5)
      guess.because(2.5, "its header speaks of choices, and its cells list several");
    else if (
      found.length === 1 &&
      found[0].share((cell) => /[;|>]|\} ?\{/.test(cell)) >= 0.5 &&
      listsFewNames(found[0], context.other)
    )
      guess.because(2.5, "its cells list the same names in row after row");
    else if (
      found.length === 1 &&
      namesList(found[0].header) &&
      wordsOf(found[0].header).length === 1 &&
      found[0].repeats &&
      context.other.count === 0
    )
      guess.because(2, "its header speaks of a choice");
    for (const column of arePeriods ? found : [guess.pick(found, "the list")]) guess.assign(column, role);
    return guess;
  });
  const { header } = found[0];
  // A form lists ticked boxes in its own order, which is nobody's preference.
  const agreements = countAgreements(context, found[0]);
  const isForm = columns.some((column) => /timestamp|completion time|zeitstempel|horodateur/i.test(column.header));
  const isOrdered = saysOrder(header) && (kindNamed(header) === "rank" || !saysTick(header));
  if (layout) return [list, ticks];
  if (!isOrdered && saysTick(header)) return [ticks.because(0.5, "its header speaks of ticking")];
  if (
    isOrdered ||
    !table.hasHeader ||
    agreements < ((isForm && !namesList(header)) || saysSelect(header) ? 0 : MANY_AGREEMENTS)
  )
    return [list];
  return [ticks.because(0, "every row has its names in one order, as ticked boxes are"), list];
};

/** How often two names stand in the order that an earlier row gave them. -1 if they ever do not, or no row has two. */
function countAgreements({ other }: Context, column: Column): number {
  const seen = new Set<string>();
  let count = 0;
  for (const cell of column.sample) {
    if (/[>=]/.test(cell)) return -1;
    const names = splitList(cell, other).flat().slice(0, 30).map(keyOf);
    for (const [i, first] of names.entries()) {
      for (const second of names.slice(i + 1)) {
        if (seen.has(`${second}\n${first}`)) return -1;
        count += Number(seen.has(`${first}\n${second}`));
        seen.add(`${first}\n${second}`);
      }
    }
  }
  return seen.size > 1 ? count : -1;
}
