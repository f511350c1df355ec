import { type OutputSheet, writeWorkbook } from "@crsm/cells";
import {
  type AgentInput,
  createInstanceWithRules,
  type GroupInput,
  type InstanceInput,
  type Pair,
  quote,
  type SideName,
  toInput,
} from "@crsm/core";
import { isLabel, nounOf } from "./cells/headers.js";
import { commonNoun } from "./cells/nouns.js";
import { isNoAnswer, keyOf, tidy } from "./cells/text.js";
import type { Nouns } from "./options.js";
import { refuse } from "./problems.js";
import { indifferentIn } from "./reading/edits.js";
import { peopleColumns, peopleSheets } from "./write-people.js";

const EMPTY_ID = "a spreadsheet cannot tell an empty id from an empty cell; write JSON";

/** Writes a market as a workbook that people can edit, and that `readTables` reads back as the same market. */
export async function writeInstanceWorkbook(input: InstanceInput, nouns: Nouns = {}): Promise<Uint8Array> {
  return writeWorkbook(instanceSheets(input, nouns));
}

/** The sheets of that workbook. */
export function instanceSheets(input: InstanceInput, nouns: Nouns = {}): OutputSheet[] {
  const market = toInput(createInstanceWithRules(input), true);
  const titles = titlesOf(nouns);
  const { a, b, groups = [], slots = [], pinned = [], forbidden = [] } = market;
  const exactly = (title: string, agents: readonly AgentInput[]): string =>
    needsExactIds(agents) ? `${title} (exact)` : title;
  const preferences = (name: string, owner: string, other: string, agents: readonly AgentInput[]): OutputSheet => ({
    name: `${name} preferences`,
    rows: [
      [owner, other, valueTitle(agents)],
      ...agents.flatMap((agent) => ((agent.preferences ?? agent.scores) ? pairRows(name.toLowerCase(), agent) : [])),
    ],
  });
  const quotas = (side: SideName, title: string, flag: (agent: AgentInput) => string): OutputSheet => {
    const more = side === "a" ? peopleColumns(a) : [];
    const hasFlags = market[side].some(flag);
    const header = [exactly(titles[side], market[side]), "Min", "Max", ...(hasFlags ? [title] : [])];
    const rows = market[side].map((agent) => [
      agent.id,
      agent.min ?? 0,
      agent.max ?? 1,
      ...(hasFlags ? [flag(agent)] : []),
    ]);
    return {
      name: `${side.toUpperCase()} quotas`,
      rows: [header, ...rows].map((row, i) => [...row, ...(more.at(i) ?? [])]),
    };
  };
  const limits = (title: string, list: readonly GroupInput[]): OutputSheet => ({
    name: `${title}s`,
    rows: [
      [exactly(title, list), "Min", "Max", "Member"],
      ...list.flatMap((limit) => memberRows(title.toLowerCase(), limit)),
    ],
  });
  const pairs = (name: string, list: readonly Pair[]): OutputSheet => ({
    name,
    rows: [[titles.a, titles.b], ...list.map((pair) => [pair.a, pair.b])],
  });
  const rules = [
    limits("Group", groups),
    preferences("Group", "Group", titles.a, groups),
    limits("Slot", slots),
    pairs("Pinned", pinned),
    pairs("Forbidden", forbidden),
    ...peopleSheets(market),
  ];
  return [
    preferences("A", titles.a, titles.b, a),
    ...(takesAllApplicants(market) ? [] : [preferences("B", titles.b, titles.a, b)]),
    quotas("a", "Responded", ({ responded }) => (responded === false ? "no" : "")),
    quotas("b", "Optional", ({ optional }) => (optional ? "yes" : "")),
    ...rules.filter(({ rows }) => rows.length > 1),
  ];
}

function memberRows(kind: string, { id, min = 0, max, members }: GroupInput): (string | number | null)[][] {
  if (id === "") refuse(() => ({ place: `${kind} ""` }), "cannot-write", EMPTY_ID);
  return (members.length > 0 ? members : [null]).map((member) => [id, min, max ?? null, member]);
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

/** A sheet has one column of values, so it holds either ranks or scores. */
function valueTitle(agents: readonly AgentInput[]): string {
  const scored = agents.flatMap(({ scores }) => (scores ? [Object.values(scores)] : []));
  if (scored.length === 0) return "Rank";
  const ranker = agents.find(({ preferences }) => preferences?.length);
  if (ranker) {
    const message = "it has ranks and others have scores, which one sheet cannot hold; give it points, or write JSON";
    refuse(() => ({ place: `a ${quote(ranker.id)}` }), "cannot-write", message);
  }
  // The reader would drop a 0, and take nothing but 1 for ticks.
  const areUsual = scored.every((all) => all.every((it) => it > 0)) && scored.some((all) => all.some((it) => it !== 1));
  return areUsual ? "Score" : "Score (any)";
}

function pairRows(side: string, { id, preferences = [], scores }: AgentInput): (string | number)[][] {
  const place = (): { place: string } => ({ place: `${side} ${quote(id)}` });
  if (id === "") refuse(place, "cannot-write", EMPTY_ID);
  if (scores) return Object.entries(scores).map(([other, score]) => [id, other, score]);
  const ties = preferences.map((tie) => [tie].flat());
  if (ties.some((tie) => tie.length === 0))
    refuse(place, "cannot-write", "a table cannot hold the empty tie in this list; write JSON");
  return ties.length === 0 ? [[id]] : ties.flatMap((tie, index) => tie.map((other) => [id, other, index + 1]));
}

/** Whether the reader's repairs would alter an id, join two, or take one for something else. */
function needsExactIds(agents: readonly AgentInput[]): boolean {
  const isOdd = (id: string): boolean =>
    id !== tidy(id) || isLabel(id) || isNoAnswer(id) || /^[#([{`]|[.:]$|^(?:grand|total|sum|average|mean)/i.test(id);
  return agents.some(({ id }) => isOdd(id)) || new Set(agents.map(({ id }) => keyOf(id))).size < agents.length;
}

/** Whether side B's lists are just what no ranking would give. Then added rows need no counterpart. */
function takesAllApplicants(market: InstanceInput): boolean {
  const [members, indifferent] = [new Set(market.groups?.flatMap((group) => group.members)), indifferentIn(market)];
  return market.b.every(({ id, preferences }) => (members.has(id) ? !preferences : indifferent.has(id)));
}
