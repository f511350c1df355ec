// A team has edges only to the B-agents that all of it can have.
import { type Agent, type Instance, NONE, type People } from "../instance/instance.js";
import { quote } from "../text.js";
import type { WrittenTeam } from "./read-people.js";
import type { Rows } from "./rows.js";
import { pairKey, type Report, type WrittenPair } from "./rule-reader.js";
import { UNLISTED } from "./rules.js";

interface Others {
  readonly pins: ReadonlyMap<number, WrittenPair>;
  readonly hasList: (side: "a", agent: Agent) => boolean;
  readonly isForbidden: (a: Agent, b: Agent) => boolean;
  /** How a B-agent ranks an A-agent with whom it has no row. */
  readonly rankOfUnlisted: (a: Agent, b: Agent) => number;
}

/** Takes from each member the edges that another lacks. A member with no list goes along, and gets them instead. */
export function keepCommonChoices(plain: Instance, rows: Rows, teams: readonly WrittenTeam[], others: Others): void {
  const { pins, hasList, isForbidden, rankOfUnlisted } = others;
  const rowsOf = new Map(teams.flatMap(({ members }) => members.map((member) => [member, new Map<Agent, number>()])));
  rows.agent.a.view().forEach((agent, row) => rowsOf.get(agent)?.set(rows.agent.b.values[row], row));
  const rowOf = (a: Agent, b: Agent): number => rowsOf.get(a)?.get(b) ?? NONE;
  const isEdge = (row: number): boolean => row !== NONE && rows.isEdge.values[row] === 1;
  const rankIn = (a: Agent, b: Agent): number =>
    rowOf(a, b) === NONE ? rankOfUnlisted(a, b) : rows.rank.b.values[rowOf(a, b)];

  for (const { members, report } of teams) {
    const lists = members.map((member) => [...(rowsOf.get(member) ?? [])]);
    const goesAlong = lists.map(
      (list, i) => !hasList("a", members[i]) || list.every(([, row]) => rows.rank.a.values[row] === UNLISTED),
    );
    const choices = new Set(lists.flat().flatMap(([b, row]) => (isEdge(row) ? b : [])));
    let inCommon = 0;
    for (const b of choices) {
      const canCome = (a: Agent, i: number): boolean =>
        isEdge(rowOf(a, b)) || (goesAlong[i] && rankIn(a, b) !== UNLISTED && !isForbidden(a, b));
      const absent = members.find((a, i) => !canCome(a, i));
      if (absent === undefined) inCommon++;
      for (const [i, a] of members.entries()) {
        const row = rowOf(a, b);
        if (absent !== undefined) {
          const why = `must be with ${quote(plain.a.ids[absent])}, who cannot have ${quote(plain.b.ids[b])}`;
          pins.get(pairKey(plain, a, b))?.report("pins-split-team", `${quote(plain.a.ids[a])} ${why}`);
          if (row !== NONE) rows.isEdge.values[row] = 0;
        } else if (row === NONE) rows.add(a, b, 1, rankIn(a, b), true);
        else if (goesAlong[i]) [rows.rank.a.values[row], rows.isEdge.values[row]] = [1, 1];
      }
    }
    if (choices.size > 0 && inCommon === 0)
      report("team-has-no-choice", `${named(plain, members)} have no choice in common that would take them all`);
  }
}

/** A pin of one member holds for the whole team. */
export function withTeammates(
  plain: Instance,
  pins: ReadonlyMap<number, WrittenPair>,
  people?: People,
): Map<number, WrittenPair> {
  const all = new Map(pins);
  for (const pin of pins.values()) {
    for (const a of people?.teams[people.teamOf[pin.a]] ?? []) {
      const report: Report = (code, message) =>
        pin.report(code, `it holds for the teammate ${quote(plain.a.ids[a])} too; ${message}`);
      if (!all.has(pairKey(plain, a, pin.b))) all.set(pairKey(plain, a, pin.b), { a, b: pin.b, report });
    }
  }
  return all;
}

/** Each team must fit into one of its choices, unless they are all closed. */
export function checkTeamsFit(instance: Instance, teams: readonly WrittenTeam[], { size }: People): void {
  const { a, b } = instance;
  for (const { members, report } of teams) {
    const people = members.reduce((sum, member) => sum + (size?.[member] ?? 1), 0);
    const choices = b.agent.subarray(a.start[members[0]], a.start[members[0] + 1]);
    const largest = choices.reduce((x, y) => (b.max[y] > b.max[x] ? y : x), choices[0]);
    if (choices.length === 0 || b.max[largest] === 0 || b.max[largest] >= people) continue;
    const room = `the largest of its choices, ${quote(b.ids[largest])}, has ${b.max[largest]}`;
    report("team-too-large", `the team of ${named(instance, members)} needs ${people} places, and ${room}`);
  }
}

const MOST_NAMED = 4;

function named({ a }: Instance, members: readonly Agent[]): string {
  const names = members.slice(0, MOST_NAMED).map((member) => quote(a.ids[member]));
  if (members.length > MOST_NAMED) names.push(`${members.length - MOST_NAMED} more`);
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
}
