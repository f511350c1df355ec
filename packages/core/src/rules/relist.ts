// Groups' rankings, pins, forbidden pairs, teams and non-responders change which pairs are edges, and how they are ranked.
import { accumulate, indices } from "../arrays.js";
import type { Warning } from "../errors.js";
import { type Agent, type Instance, NONE, type Rules, type Side, type SideName } from "../instance/instance.js";
import { oneWayWarning } from "../instance/layout.js";
import type { WrittenTeam } from "./read-people.js";
import { Rows } from "./rows.js";
import { pairKey, type WrittenLimit, type WrittenPair } from "./rule-reader.js";
import { UNLISTED } from "./rules.js";
import { keepCommonChoices } from "./teams.js";

interface Changes {
  readonly groups: readonly WrittenLimit[];
  readonly pins: ReadonlyMap<number, WrittenPair>;
  readonly forbidden: ReadonlyMap<number, WrittenPair>;
  readonly teams: readonly WrittenTeam[];
  readonly hasList: (side: SideName, agent: Agent) => boolean;
}

type ListRules = Pick<Rules, "groups" | "groupOf" | "nonResponders">;

export function relist(plain: Instance, rules: ListRules, changes: Changes): [Instance, demotion?: Int32Array] {
  const { groups, pins, forbidden, teams, hasList } = changes;
  const rows = new Rows();
  const unlistedPins = new Map(pins);
  const isForbidden = (a: Agent, b: Agent): boolean => forbidden.size > 0 && forbidden.has(pairKey(plain, a, b));
  const rankingOf = (b: Agent): WrittenLimit["ranking"] =>
    rules.groupOf[b] === NONE ? undefined : groups[rules.groupOf[b]].ranking;
  const add = (a: Agent, b: Agent, rankA: number, rankB: number): void => {
    const isPinned = pins.size > 0 && unlistedPins.delete(pairKey(plain, a, b));
    rows.add(a, b, rankA, rankB, isPinned || (rankA !== UNLISTED && rankB !== UNLISTED && !isForbidden(a, b)));
  };

  const { a, b } = plain;
  const rankB = withGroupsRanks(plain, groups);
  for (let edge = 0; edge < plain.edgeCount; edge++) add(a.agent[edge], b.agent[edge], a.rank[edge], rankB[edge]);
  forEachOneWay(a, (lister, listed, rank) => add(lister, listed, rank, UNLISTED));
  forEachOneWay(b, (lister, listed, rank) => add(listed, lister, UNLISTED, rank));
  for (const { members, ranking } of groups) {
    ranking?.agents.forEach((agent, i) => {
      if (!hasList("a", agent)) for (const member of members) add(agent, member, 1, ranking.ranks[i]);
    });
  }
  for (const pin of [...unlistedPins.values()]) {
    const ranking = rankingOf(pin.b);
    add(pin.a, pin.b, UNLISTED, ranking?.ranks[ranking.agents.indexOf(pin.a)] ?? UNLISTED);
  }
  const rankOfUnlisted = (a: Agent, b: Agent): number => {
    const ranking = rankingOf(b);
    return ranking ? (ranking.ranks[ranking.agents.indexOf(a)] ?? UNLISTED) : hasList("b", b) ? UNLISTED : 1;
  };
  keepCommonChoices(plain, rows, teams, { pins, hasList, isForbidden, rankOfUnlisted });
  const demotion = rankNonRespondersLast(rows, rules);

  const warnings = warnOfOneWay(plain, rows, isForbidden);
  if (!rows.isEdge.view().includes(1)) warnings.push(...plain.warnings.filter(({ code }) => code === "no-lists"));
  const edgeOfRow = new Int32Array(rows.isEdge.length);
  const [sideA, sideB] = [layOutSide(plain, "a", rows, edgeOfRow), layOutSide(plain, "b", rows, edgeOfRow)];
  return [{ a: sideA, b: sideB, edgeCount: sideA.edges.length, warnings }, demotion];
}

function warnOfOneWay({ a, b }: Instance, rows: Rows, isForbidden: (a: Agent, b: Agent) => boolean): Warning[] {
  const [agentA, agentB, rankA, rankB] = [rows.agent.a, rows.agent.b, rows.rank.a, rows.rank.b].map((it) => it.view());
  const oneWay = indices(agentA.length).filter(
    (row) =>
      rows.isEdge.values[row] === 0 &&
      (rankA[row] === UNLISTED || rankB[row] === UNLISTED) &&
      !isForbidden(agentA[row], agentB[row]),
  );
  if (oneWay.length === 0) return [];
  const ids = [a.ids[agentA[oneWay[0]]], b.ids[agentB[oneWay[0]]]];
  const [lister, listed] = rankA[oneWay[0]] === UNLISTED ? ids.reverse() : ids;
  return [oneWayWarning(oneWay.length, lister, listed)];
}

/** Side B's rank of each edge, where a group's list takes the place of its members'. */
function withGroupsRanks({ a, b }: Instance, groups: readonly WrittenLimit[]): Int32Array {
  const rank = b.rank.slice();
  const rankOf = new Int32Array(a.count).fill(UNLISTED);
  for (const { members, ranking } of groups) {
    if (!ranking) continue;
    ranking.agents.forEach((agent, i) => (rankOf[agent] = ranking.ranks[i]));
    for (const member of members) {
      for (let slot = b.start[member]; slot < b.start[member + 1]; slot++)
        rank[b.edges[slot]] = rankOf[a.agent[b.edges[slot]]];
    }
    for (const agent of ranking.agents) rankOf[agent] = UNLISTED;
  }
  return rank;
}

function forEachOneWay({ count, oneWay }: Side, visit: (lister: Agent, listed: Agent, rank: number) => void): void {
  for (let agent = 0; agent < count; agent++) {
    for (let i = oneWay.start[agent]; i < oneWay.start[agent + 1]; i++) visit(agent, oneWay.other[i], oneWay.rank[i]);
  }
}

/** In each B-agent's or group's list they keep their order, behind all who answered. Returns by how many ranks. */
function rankNonRespondersLast(rows: Rows, { groups, groupOf, nonResponders }: ListRules): Int32Array | undefined {
  if (!nonResponders.includes(1)) return undefined;
  const [agentsA, agentsB, ranks] = [rows.agent.a.view(), rows.agent.b.view(), rows.rank.b.view()];
  const rankerOf = (row: number): number => {
    const group = groupOf[agentsB[row]];
    return group === NONE || groups[group].hasOwnLists ? agentsB[row] : groupOf.length + group;
  };
  const lastResponder = new Int32Array(groupOf.length + groups.length);
  const firstOther = new Float64Array(lastResponder.length).fill(Infinity);
  ranks.forEach((rank, row) => {
    const ranker = rankerOf(row);
    if (nonResponders[agentsA[row]] === 0) lastResponder[ranker] = Math.max(lastResponder[ranker], rank);
    else if (rank !== UNLISTED) firstOther[ranker] = Math.min(firstOther[ranker], rank);
  });
  const demotion = new Int32Array(groupOf.length);
  ranks.forEach((rank, row) => {
    if (nonResponders[agentsA[row]] === 0 || rank === UNLISTED) return;
    demotion[agentsB[row]] = Math.max(0, lastResponder[rankerOf(row)] + 1 - firstOther[rankerOf(row)]);
    ranks[row] += demotion[agentsB[row]];
  });
  return demotion;
}

/** Side A must come first: it numbers the edges, in `edgeOfRow`. */
function layOutSide(plain: Instance, name: SideName, rows: Rows, edgeOfRow: Int32Array): Side {
  const side = plain[name];
  const [agents, ranks, isEdge] = [rows.agent[name].view(), rows.rank[name].view(), rows.isEdge.view()];
  const others = rows.agent[name === "a" ? "b" : "a"].view();
  const listsOf = (includes: (row: number) => boolean): { start: Int32Array; listed: Int32Array } => {
    const start = new Int32Array(side.count + 1);
    for (let row = 0; row < agents.length; row++) if (includes(row)) start[agents[row] + 1]++;
    const [listed, next] = [new Int32Array(accumulate(start)[side.count]), start.slice()];
    for (let row = 0; row < agents.length; row++) if (includes(row)) listed[next[agents[row]]++] = row;
    const compare = (x: number, y: number): number => ranks[x] - ranks[y] || others[x] - others[y];
    for (let agent = 0; agent < side.count; agent++) {
      let slot = start[agent] + 1;
      while (slot < start[agent + 1] && compare(listed[slot - 1], listed[slot]) < 0) slot++;
      if (slot < start[agent + 1]) listed.subarray(start[agent], start[agent + 1]).sort(compare);
    }
    return { start, listed };
  };

  const { start, listed } = listsOf((row) => isEdge[row] === 1);
  const [edges, agent, rank] = [0, 1, 2].map(() => new Int32Array(listed.length));
  let isStrict = side.isStrict;
  listed.forEach((row, slot) => {
    if (name === "a") edgeOfRow[row] = slot;
    const edge = (edges[slot] = edgeOfRow[row]);
    agent[edge] = agents[row];
    rank[edge] = ranks[row];
    const isTied = slot > start[agents[row]] && ranks[row] === ranks[listed[slot - 1]];
    isStrict &&= ranks[row] !== UNLISTED && !isTied;
  });
  const dropped = listsOf((row) => isEdge[row] === 0 && ranks[row] !== UNLISTED);
  const [other, oneWayRank] = [others, ranks].map((column) => dropped.listed.map((row) => column[row]));
  return { ...side, isStrict, start, edges, agent, rank, oneWay: { start: dropped.start, other, rank: oneWayRank } };
}
