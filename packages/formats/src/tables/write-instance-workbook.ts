import {
  type AgentInput,
  createInstance,
  type InstanceInput,
  otherSide,
  quote,
  type SideName,
  toInput,
} from "@crsm/core";
import { isLabel, nounOf } from "./cells/headers.js";
import { commonNoun } from "./cells/nouns.js";
import { isNoAnswer, keyOf, tidy } from "./cells/text.js";
import { type OutputSheet, writeWorkbook } from "./files/write-workbook.js";
import type { Nouns } from "./options.js";
import { refuse } from "./refuse.js";

/** Writes a market as a workbook that people can edit, and that `readTables` reads back as the same market. */
export async function writeInstanceWorkbook(input: InstanceInput, nouns: Nouns = {}): Promise<Uint8Array> {
  const market = toInput(createInstance(input));
  const titles = titlesOf(nouns);
  const preferences = (side: SideName): OutputSheet => ({
    name: `${side.toUpperCase()} preferences`,
    rows: [[titles[side], titles[otherSide(side)], "Rank"], ...market[side].flatMap((agent) => pairRows(side, agent))],
  });
  const quotas = (side: SideName): OutputSheet => ({
    name: `${side.toUpperCase()} quotas`,
    rows: [
      [needsExactIds(market[side]) ? `${titles[side]} (exact)` : titles[side], "Min", "Max"],
      ...market[side].map(({ id, min = 0, max = 1 }) => [id, min, max]),
    ],
  });
  return writeWorkbook([
    preferences("a"),
    ...(takesAllApplicants(market) ? [] : [preferences("b")]),
    quotas("a"),
    quotas("b"),
  ]);
}

/** Headers that give the nouns back, or else that name the sides. */
function titlesOf(nouns: Nouns): Record<SideName, string> {
  const title = (side: SideName): string => {
    const one = nouns[side]?.one ?? "";
    const header = one.charAt(0).toUpperCase() + one.slice(1) + (commonNoun(one) ? "" : " ID");
    return nounOf(header)?.one === one && nouns.a?.one !== nouns.b?.one ? header : `${side.toUpperCase()} ID`;
  };
  return { a: title("a"), b: title("b") };
}

function pairRows(side: SideName, { id, preferences = [] }: AgentInput): (string | number)[][] {
  const place = `${side} ${quote(id)}`;
  if (id === "") refuse(place, "a spreadsheet cannot tell an empty id from an empty cell; write JSON");
  const ties = preferences.map((tie) => [tie].flat());
  if (ties.some((tie) => tie.length === 0)) refuse(place, "a table cannot hold the empty tie in this list; write JSON");
  return ties.length === 0 ? [[id]] : ties.flatMap((tie, index) => tie.map((other) => [id, other, index + 1]));
}

/** Whether the reader's repairs would alter an id, join two, or take one for something else. */
function needsExactIds(agents: readonly AgentInput[]): boolean {
  const isOdd = (id: string): boolean =>
    id !== tidy(id) || isLabel(id) || isNoAnswer(id) || /^[#([{`]|[.:]$|^(?:grand|total|sum|average|mean)/i.test(id);
  return agents.some(({ id }) => isOdd(id)) || new Set(agents.map(({ id }) => keyOf(id))).size < agents.length;
}

/** Whether side B's lists are just what no ranking would give. Then added rows need no counterpart. */
function takesAllApplicants({ a, b }: InstanceInput): boolean {
  const applicants = new Map(b.map(({ id }) => [id, new Set<string>()]));
  for (const { id, preferences = [] } of a) for (const chosen of preferences.flat()) applicants.get(chosen)?.add(id);
  return b.every(({ id, preferences = [] }) => {
    const [listed, applied] = [preferences.flat(), applicants.get(id)];
    return preferences.length <= 1 && listed.length === applied?.size && listed.every((other) => applied.has(other));
  });
}
