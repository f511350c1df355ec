import {
  type Agent,
  type AgentInput,
  agentInput,
  createInstanceWithRules,
  createMatching,
  type EarlierAllocation,
  findAgent,
  findEarlier,
  type Instance,
  type Matching,
  type Moves,
  noteCancelled,
  otherSide,
  type Pair,
  rulesInput,
  scoreAt,
  type SideName,
  versionOf,
} from "@crsm/core";
import { conclusionsOf, type Summary } from "@crsm/verify";
import type { Result } from "../result.js";
import type { Nouns } from "../words/phrases.js";

export const DATA_ID = "crsm-data";
/** Those of instance JSON. */
export const DATA_VERSIONS = [1, 2, 3] as const;

/** The market and the pairs as a page carries them. In lists and pairs, an agent goes by its number. */
export interface ReportData
  extends
    Record<SideName, PackedSide>,
    Pick<Result, "madeWith" | "late">,
    Pick<EarlierAllocation, "cancelled" | "needed"> {
  readonly version: (typeof DATA_VERSIONS)[number];
  readonly nouns: Nouns;
  readonly pairs: readonly (readonly [a: Agent, b: Agent])[];
  /** The earlier allocation that this one follows. */
  readonly kept?: { readonly keep: EarlierAllocation; readonly moves: Moves };
  /** As in instance JSON. */
  readonly rules?: ReturnType<typeof rulesInput>;
  /** Under rules, a solver may have proved these beyond what the page can verify. */
  readonly bounds?: Pick<Summary, "sizeBound" | "minimumDeficiency">;
}

interface PackedSide {
  readonly ids: readonly string[];
  readonly min: readonly number[];
  readonly max: readonly number[];
  /** As written, best first; an inner array is a tie. A member whose group ranks for it has `null`. */
  readonly lists: readonly (readonly (Agent | readonly Agent[])[] | null)[];
  /** The optional B-agents, or the A-agents who gave no answer. */
  readonly flagged?: readonly Agent[];
  /** Side A's score for each entry of its list, or `null` for an agent who has none. */
  readonly scores?: readonly (readonly number[] | null)[];
  /** By agent, its fields of version 3. */
  readonly own?: Readonly<Record<Agent, Pick<AgentInput, "size" | "friends" | "categories">>>;
}

const FLAGS = { a: { responded: false }, b: { optional: true } };

export function pack({
  matching: { instance, edges },
  verdict,
  nouns,
  bounds,
  madeWith,
  late,
  kept,
}: Result): ReportData {
  const pairs = Array.from(edges, (edge) => [instance.a.agent[edge], instance.b.agent[edge]] as const);
  const market = {
    nouns,
    a: packSide(instance, "a"),
    b: packSide(instance, "b"),
    pairs,
    madeWith,
    late,
    ...noteCancelled(instance, verdict.cancelled),
    kept: kept && packKept(kept),
  };
  if (!instance.rules) return { version: versionOf(instance), ...market };
  const { sizeBound, minimumDeficiency } = conclusionsOf({ verdict, bounds });
  return {
    version: versionOf(instance),
    ...market,
    rules: rulesInput(instance),
    bounds: { sizeBound, minimumDeficiency },
  };
}

function packKept({ earlier: { allocation }, moves }: NonNullable<Result["kept"]>): ReportData["kept"] {
  const { pairs, unplaced, withoutChoices } = allocation;
  return { keep: { pairs: pairs.map(({ a, b }) => ({ a, b })), unplaced, withoutChoices }, moves };
}

export function unpackKept({ kept }: ReportData, instance: Instance): Result["kept"] {
  return kept && { earlier: findEarlier(instance, kept.keep), moves: kept.moves };
}

function packSide(instance: Instance, side: SideName): PackedSide {
  const { ids, min, max } = instance[side];
  const numberOf = (id: string): Agent => findAgent(instance[otherSide(side)], id);
  const own: Record<Agent, Partial<AgentInput>> = {};
  const lists = ids.map((_, agent) => {
    const { preferences, size, friends, categories } = agentInput(instance, side, agent, false);
    if (size ?? friends ?? categories) own[agent] = { size, friends, categories };
    return preferences?.map((tie) => (typeof tie === "string" ? numberOf(tie) : tie.map(numberOf))) ?? null;
  });
  const scores =
    side === "a" &&
    instance.scores &&
    lists.map((list, agent) =>
      scoreAt(instance, agent, 1) === undefined
        ? null
        : (list ?? []).map((_, i) => scoreAt(instance, agent, i + 1) ?? 0),
    );
  const flags = instance.rules?.[side === "a" ? "nonResponders" : "optional"];
  const flagged = flags && [...flags.keys()].filter((agent) => flags[agent] === 1);
  return {
    ids,
    min: [...min],
    max: [...max],
    lists,
    ...(flagged && { flagged }),
    ...(scores && { scores }),
    ...(instance.rules?.people && { own }),
  };
}

export function unpack(data: ReportData): Matching {
  const instance = createInstanceWithRules({ a: unpackSide(data, "a"), b: unpackSide(data, "b"), ...data.rules });
  return createMatching(instance, pairsIn(data));
}

export function pairsIn({ a, b, pairs }: ReportData): Pair[] {
  return pairs.map((pair) => ({ a: a.ids[pair[0]], b: b.ids[pair[1]] }));
}

/** Read from the lists, which every version of the page holds. */
export function withoutChoicesIn({ a: { ids, lists, flagged } }: ReportData): string[] {
  const nonResponders = new Set(flagged);
  return ids.filter((_, agent) => nonResponders.has(agent) || lists[agent]?.length === 0);
}

function unpackSide(data: ReportData, side: SideName): AgentInput[] {
  const { ids, min, max, lists, own, scores } = data[side];
  const flagged = new Set(data[side].flagged);
  const idOf = (agent: Agent): string => data[otherSide(side)].ids[agent];
  const listOf = (agent: Agent): Partial<AgentInput> => {
    const [list, given] = [lists[agent], scores?.[agent]];
    if (!list || !given)
      return { preferences: list?.map((tie) => (typeof tie === "number" ? idOf(tie) : tie.map(idOf))) };
    return {
      scores: Object.fromEntries(list.flatMap((tie, i) => [tie].flat().map((other) => [idOf(other), given[i]]))),
    };
  };
  return ids.map((id, agent) => ({
    id,
    min: min[agent],
    max: max[agent],
    ...listOf(agent),
    ...(flagged.has(agent) && FLAGS[side]),
    ...own?.[agent],
  }));
}
