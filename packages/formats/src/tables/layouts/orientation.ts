import { quote } from "@crsm/core";
import { subjectOf } from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import type { Preferences } from "./layout.js";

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
  { table, own, other, draft }: Preferences,
  first: Axis,
  second: Axis,
): boolean | undefined {
  const fit = ({ names }: Axis, roster: typeof own): number =>
    names.filter((name) => roster.has(name)).length / (names.length || 1);
  const [straight, crossed] = [fit(first, own) + fit(second, other), fit(first, other) + fit(second, own)];
  if (Math.abs(straight - crossed) > CLEAR_LEAD) return straight > crossed;

  const subjects = [first, second].map(({ title }) => subjectOf(title));
  const lean = (isOwn: (subject: string) => boolean, isOther: (subject: string) => boolean): number => {
    const [x, y] = subjects.map((subject) =>
      subject === undefined ? 0 : Number(isOwn(subject)) - Number(isOther(subject)),
    );
    return x - y;
  };
  const byTitles = lean(
    (word) => word === own.subject || word === own.side,
    (word) => word === other.subject || word === other.side,
  );
  // With numbers for ids, both readings may fit, but only one accounts for everyone.
  const covered = ({ names }: Axis, roster: typeof own): number =>
    roster.count > 0 && names.length === roster.count ? fit({ title: "", names }, roster) : 0;
  const byCounts = covered(first, own) + covered(second, other) - covered(first, other) - covered(second, own);
  const byNouns = lean(
    (word) => commonNoun(word)?.side === own.side,
    (word) => commonNoun(word)?.side === other.side,
  );
  const lead = byTitles || byCounts || straight - crossed;
  if (lead !== 0) return lead > 0;
  if (byNouns < 0) {
    const flag = `--${own.side}-id or --${own.side}-layout`;
    draft.repairs.note(
      "sides-assumed",
      () => `${table.name}: ${quote(first.title)} was read as those who are ranked; ${flag} changes that`,
    );
  }
  return byNouns === 0 ? undefined : byNouns > 0;
}
