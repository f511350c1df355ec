/** What tables and columns are for, in the user's nouns. */
import type { ColumnRole, TableLayout, TablePurpose, TableReading } from "@crsm/formats";
import { capitalised, type Nouns } from "@crsm/report";
import type { SheetAddress } from "../work/work.js";

export function sheetTitle({ file, sheet }: SheetAddress): string {
  return sheet ? `${file}, sheet “${sheet}”` : file;
}

export function purposeWords({ a, b }: Nouns): Record<TablePurpose, string> {
  return {
    aPrefs: `What each ${a.one} chose`,
    bQuotas: `The ${b.many} and their places`,
    aQuotas: `The list of ${a.many}`,
    bPrefs: `How the ${b.many} rank the ${a.many}`,
    groups: "Supervisors or other groups",
    groupPrefs: `How the groups rank the ${a.many}`,
    slots: "Time slots",
    pin: `Fixed places: which ${b.one} each ${a.one} must get`,
    forbid: `Ruled out: which ${b.one} each ${a.one} must not get`,
    together: `Teams: ${a.many} who go together`,
    apart: `${capitalised(a.many)} to keep from each other`,
    categories: `Categories of ${a.many}, with their limits`,
  };
}

export const LAYOUT_WORDS: Record<TableLayout, string> = {
  choices: "A column for each choice: 1st, 2nd…",
  list: "All choices in one cell, best first",
  ticks: "Ticked boxes, all equally good",
  matrix: "A grid: each row ranks the columns",
  transposed: "A grid: each column ranks the rows",
  pairs: "A row for each pair, with a number",
  "ordered-pairs": "A row for each pair, best first",
  ranking: "One ranking that all share",
  columns: "A list down each column",
};

export function roleWords({ purpose, layout }: TableReading, { a, b }: Nouns): Record<ColumnRole, string> {
  const sides = /^(a|pin|forbid)/.test(purpose) ? [a.one, b.one] : [b.one, a.one];
  const owner = purpose === "slots" ? "time slot" : purpose.startsWith("group") ? "group" : sides[0];
  const [row, other] = layout === "transposed" || layout === "ranking" ? [sides[1], owner] : [owner, sides[1]];
  const ofList = { id: "Name of the list", members: capitalised(a.many) };
  const ofPeople: Partial<Record<TablePurpose, Partial<Record<ColumnRole, string>>>> = {
    together: { ...ofList, partner: "Must be with" },
    apart: { ...ofList, partner: "Must not be with" },
    categories: { id: "Category", members: "Member", partner: `Only in this ${b.one}`, optional: "Or none at all" },
  };
  return {
    id: `${capitalised(row)}’s name`,
    name: "Name to show",
    partner: `${capitalised(other)}’s name`,
    choice: "A choice",
    list: "Choices, best first",
    ticks: "Choices, all equal",
    value: "Rank or score",
    veto: "Rules the pair out",
    min: "Minimum",
    max: "Maximum",
    priority: "Who goes first",
    email: "Email address",
    time: "Time of answer",
    responded: "Answered or not",
    group: "Supervisor or group",
    members: `Its ${b.many}`,
    slots: "Time slot",
    labels: "Time slot, by its text alone",
    period: purpose === "aPrefs" ? "Period chosen for" : "Period offered",
    optional: "May be cancelled",
    category: "Mix by this",
    limit: "Limit on the mix",
    eligible: "Who may come",
    team: "Team’s name",
    together: "Must be with",
    separate: "Same here: keep apart",
    apart: "Must not be with",
    friends: "Would like to be with",
    size: "Number of people",
    ignore: "Not used",
    ...ofPeople[purpose],
  };
}
