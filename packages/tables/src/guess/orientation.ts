import { quote } from "@crsm/core";
import { subjectOf } from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import type { Names } from "../table/roster.js";
import type { Context, Doubts } from "./guess.js";

/** A set of names in a table: a column, or a matrix's row of headers. */
export interface Axis {
  readonly title: string;
  readonly names: readonly string[];
}

/** A lead smaller than this could come from a misspelt name. */
const CLEAR_LEAD = 0.3;

/**
 * Whether `first` names those who rank and `second` those who are ranked, or the reverse. Known names decide, then
 * titles that other tables use too, then the nouns' usual sides. Undefined where nothing tells.
 */
export function ownComesFirst(
  { table, own, other }: Context,
  doubts: Doubts,
  first: Axis,
  second: Axis,
): boolean | undefined {
  const fit = ({ names }: Axis, known: Names): number =>
    names.filter((name) => known.has(name)).length / (names.length || 1);
  const [straight, crossed] = [fit(first, own) + fit(second, other), fit(first, other) + fit(second, own)];
  if (Math.abs(straight - crossed) > CLEAR_LEAD) return straight > crossed;

  const lean = (isOf: (subject: string, side: Names) => boolean): number => {
    const [x, y] = [first, second]
      .map(({ title }) => subjectOf(title))
      .map((word) => (word === undefined ? 0 : Number(isOf(word, own)) - Number(isOf(word, other))));
    return x - y;
  };
  const byTitles = lean((word, { subject, side }) => word === subject || word === side);
  // With numbers for ids, both readings may fit, but only one accounts for everyone.
  const covered = (axis: Axis, known: Names): number =>
    known.count > 0 && axis.names.length === known.count ? fit(axis, known) : 0;
  const byCounts = covered(first, own) + covered(second, other) - covered(first, other) - covered(second, own);
  const lead = byTitles || byCounts || straight - crossed;
  if (lead !== 0) return lead > 0;
  const byNouns = lean((word, { side }) => commonNoun(word)?.side === side);
  const remedies = [{ option: `${own.side}Id` }, { option: `${own.side}Layout` }];
  if (byNouns < 0)
    doubts.warn(table.place(), "sides-assumed", `${quote(first.title)} was read as those who are ranked`, remedies);
  return byNouns === 0 ? undefined : byNouns > 0;
}
