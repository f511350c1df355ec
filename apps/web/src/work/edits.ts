/** Changes to the rules, on top of what the tables say. */
import type { Pair, SideName, SlotInput } from "@crsm/core";
import type { AgentEdit, Edits } from "@crsm/formats";
import { withOptions } from "./answers.js";
import type { Work } from "./work.js";

export type LimitKind = "groups" | "slots";
export type PairKind = "pinned" | "forbidden";

export function isSamePair(one: Pair, other: Pair): boolean {
  return one.a === other.a && one.b === other.b;
}

export function editAgents(work: Work, side: SideName, changes: readonly AgentEdit[]): Work {
  const byId = new Map(work.edits[side]?.map((edit) => [edit.id, edit]));
  for (const change of changes) byId.set(change.id, { ...byId.get(change.id), ...change });
  return withEdits(work, { [side]: [...byId.values()] });
}

/** The setting serves where no table says. Where one does, `agents` are edited one by one. */
export function withAllOptional(work: Work, optional: boolean, agents: readonly AgentEdit[]): Work {
  const edited = work.edits.b?.filter((edit) => edit.optional !== undefined) ?? [];
  const changes = [...edited, ...agents].map(({ id }) => ({ id, optional }));
  const isColumn = typeof work.options.optional === "string";
  return editAgents(isColumn ? work : withOptions(work, { optional: optional || undefined }), "b", changes);
}

/** Changes a group or a slot as it was last edited, or else as it is `given`. */
export function changeLimit(
  work: Work,
  kind: LimitKind,
  given: SlotInput,
  alter: (limit: SlotInput) => SlotInput,
): Work {
  const byId = new Map(work.edits[kind]?.map((it) => [it.id, it]));
  byId.set(given.id, alter(byId.get(given.id) ?? given));
  return withEdits(work, { [kind]: [...byId.values()] });
}

/** A group that is switched off has no numbers, and a slot no members. */
export function switchedOff({ id, members }: SlotInput, kind: LimitKind): SlotInput {
  return { id, members: kind === "groups" ? members : [] };
}

export function limitsNothing({ members, min = 0, max }: SlotInput, kind: LimitKind): boolean {
  return min === 0 && (kind === "groups" ? max === undefined : members.length === 0);
}

export function withMember(limit: SlotInput, id: string, isMember: boolean): SlotInput {
  return { ...limit, members: [...limit.members.filter((member) => member !== id), ...(isMember ? [id] : [])] };
}

/** A pair is pinned, forbidden, or with no `kind` left to the allocation. */
export function setPair(work: Work, pair: Pair, kind: PairKind | undefined): Work {
  const listOf = (list: PairKind): Pair[] => [
    ...(work.edits[list] ?? []).filter((it) => !isSamePair(it, pair)),
    ...(list === kind ? [pair] : []),
  ];
  return withEdits(work, { pinned: listOf("pinned"), forbidden: listOf("forbidden") });
}

/** Takes back the edit of one agent, group or slot. */
export function withoutEdit(work: Work, kind: SideName | LimitKind, id: string): Work {
  return withEdits(work, { [kind]: (work.edits[kind] ?? []).filter((edit) => edit.id !== id) });
}

function withEdits(work: Work, changed: Edits): Work {
  return { ...work, edits: { ...work.edits, ...changed } };
}

export function withSolver(work: Work, changed: Work["solver"]): Work {
  return { ...work, solver: { ...work.solver, ...changed } };
}

/** Giving points makes their total the aim, and taking them away undoes that. */
export function withPoints(work: Work, points: string | undefined): Work {
  const { ranks, ...others } = work.solver;
  const solver = points !== undefined && ranks === "fairest" ? work.solver : others;
  return withOptions({ ...work, solver }, { points });
}

export function withAdded(work: Work, person: NonNullable<Edits["added"]>[number]): Work {
  return withEdits(work, { added: [...(work.edits.added ?? []), person] });
}

export function withoutAdded(work: Work, id: string): Work {
  const { added, a, pinned, forbidden } = work.edits;
  const others = (pairs?: readonly Pair[]): Pair[] | undefined => pairs?.filter((pair) => pair.a !== id);
  const edited = a?.filter((edit) => edit.id !== id);
  return withEdits(work, {
    added: added?.filter((it) => it.id !== id),
    a: edited,
    pinned: others(pinned),
    forbidden: others(forbidden),
  });
}

export function setWithdrawn(work: Work, id: string, isWithdrawn: boolean): Work {
  if (work.edits.added?.some((person) => person.id === id)) return withoutAdded(work, id);
  return withEdits(work, {
    withdrawn: [...(work.edits.withdrawn ?? []).filter((it) => it !== id), ...(isWithdrawn ? [id] : [])],
  });
}
