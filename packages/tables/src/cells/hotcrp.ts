/** The cells of HotCRP's preferences: a number, and perhaps a letter for the reviewer's expertise, as in "20Y". */

/** HotCRP's reviewers write this, or less, for a paper that they must not get. */
const CONFLICT = -100;

/** Whether these are the columns of HotCRP's download of the committee's conflicts. */
export function headsConflicts(columns: readonly { readonly header: string }[]): boolean {
  return ["paper", "email", "conflicttype"].every((name) =>
    columns.some(({ header }) => header.toLowerCase() === name),
  );
}

/** The list of the committee has each member's interest in a topic, from -2 to 4, under "topic: Joins". */
export function namesTopic(header: string): boolean {
  return /^topic: /i.test(header);
}

/** The number alone, with 0 for none. Undefined for a conflict. Any other text is left as it is. */
export function plainPreference(cell: string): string | undefined {
  if (/^conflict$/i.test(cell)) return undefined;
  const match = /^([-+−]?\d+(?:\.\d+)?)? ?[XYZ]?$/i.exec(cell);
  if (!match) return cell;
  const number = (match.at(1) ?? "0").replace("−", "-");
  return Number(number) <= CONFLICT ? undefined : number;
}
