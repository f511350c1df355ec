import {
  type Agent,
  type AgentInput,
  createInstance,
  createMatching,
  findAgent,
  type Instance,
  type Matching,
  otherSide,
  type Pair,
  type SideName,
  writtenList,
} from "@crsm/core";
import type { Nouns } from "../words/phrases.js";

export const DATA_ID = "crsm-data";
export const DATA_VERSION = 1;

/** The market and the pairs as a page carries them. Each id is written once, and is a number from then on. */
export interface ReportData extends Record<SideName, PackedSide> {
  readonly version: typeof DATA_VERSION;
  readonly nouns: Nouns;
  readonly pairs: readonly (readonly [a: Agent, b: Agent])[];
}

interface PackedSide {
  readonly ids: readonly string[];
  readonly min: readonly number[];
  readonly max: readonly number[];
  /** As written, best first; an inner array is a tie. */
  readonly lists: readonly (readonly (Agent | Agent[])[])[];
}

export function pack({ instance, edges }: Matching, nouns: Nouns): ReportData {
  const pairs = Array.from(edges, (edge) => [instance.a.agent[edge], instance.b.agent[edge]] as const);
  return { version: DATA_VERSION, nouns, a: packSide(instance, "a"), b: packSide(instance, "b"), pairs };
}

function packSide(instance: Instance, side: SideName): PackedSide {
  const { ids, min, max } = instance[side];
  const numberOf = (id: string): Agent => findAgent(instance[otherSide(side)], id);
  const lists = ids.map((_, agent) =>
    writtenList(instance, side, agent).map((tie) => (tie.length === 1 ? numberOf(tie[0]) : tie.map(numberOf))),
  );
  return { ids, min: [...min], max: [...max], lists };
}

export function unpack(data: ReportData): Matching {
  const instance = createInstance({ a: unpackSide(data.a, data.b), b: unpackSide(data.b, data.a) });
  return createMatching(instance, pairsIn(data));
}

export function pairsIn({ a, b, pairs }: ReportData): Pair[] {
  return pairs.map((pair) => ({ a: a.ids[pair[0]], b: b.ids[pair[1]] }));
}

function unpackSide({ ids, min, max, lists }: PackedSide, other: PackedSide): AgentInput[] {
  const idOf = (agent: Agent): string => other.ids[agent];
  return ids.map((id, agent) => ({
    id,
    min: min[agent],
    max: max[agent],
    preferences: lists[agent].map((tie) => (typeof tie === "number" ? idOf(tie) : tie.map(idOf))),
  }));
}
