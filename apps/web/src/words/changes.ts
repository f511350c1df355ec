/** The user's changes, and their effects, in sentences. */
import type { Pair, SideName, SlotInput } from "@crsm/core";
import type { AgentEdit } from "@crsm/formats";
import {
  capitalised,
  type Change,
  type Comparison,
  counted,
  figure,
  listed,
  type Nouns,
  ordinal,
  type Place,
} from "@crsm/report";
import {
  type LimitKind,
  limitsNothing,
  type PairKind,
  setPair,
  setWithdrawn,
  withoutAdded,
  withoutEdit,
} from "../work/edits.js";
import type { Work, WorkFile } from "../work/work.js";
import type { RunView } from "../worker/protocol.js";

export function describeAdded(files: readonly WorkFile[], work: Work): string {
  const isKnown = ({ name }: WorkFile): boolean => work.files.some((file) => file.name === name);
  const say = (some: readonly WorkFile[], verb: string): string[] =>
    some.length === 0 ? [] : [`${listed(some.map(({ name }) => name))} ${some.length === 1 ? "was" : "were"} ${verb}`];
  return [
    ...say(
      files.filter((file) => !isKnown(file)),
      "added",
    ),
    ...say(files.filter(isKnown), "replaced"),
  ].join(", and ");
}

export function describeQuota({ id, min, max, optional }: AgentEdit, side: SideName): string {
  if (max === 0) return side === "b" ? `${id} is cancelled` : `${id} takes no part`;
  const parts = [
    min !== undefined && `has a minimum of ${figure(min)}`,
    max !== undefined && `has a maximum of ${figure(max)}`,
    optional !== undefined && (optional ? "may be cancelled" : "runs in any case"),
  ];
  return `${id} ${listed(parts.filter((part) => part !== false))}`;
}

export function describeLimit(limit: SlotInput, kind: LimitKind): string {
  const { id, members, min = 0, max } = limit;
  if (limitsNothing(limit, kind)) return `${id} sets no limit`;
  const most = max ?? (kind === "slots" ? 1 : undefined);
  const bounds = most === undefined ? `at least ${figure(min)}` : `${figure(min)} to ${figure(most)}`;
  return `${id} (${listed(members)}) ${kind === "groups" ? "takes" : "gives everyone"} ${bounds}`;
}

export function describePair({ a, b }: Pair, kind: PairKind | undefined): string {
  return `${a} ${kind === "pinned" ? "must get" : kind === "forbidden" ? "must not get" : "may or may not get"} ${b}`;
}

export interface MadeChange {
  readonly text: string;
  readonly takeBack: (work: Work) => Work;
}

export function listChanges({ edits }: Work): MadeChange[] {
  const by = (kind: SideName | LimitKind, id: string, text: string): MadeChange => ({
    text,
    takeBack: (work) => withoutEdit(work, kind, id),
  });
  return [
    ...(edits.added ?? []).map(({ id }) => ({
      text: `${id} is added`,
      takeBack: (work: Work) => withoutAdded(work, id),
    })),
    ...(edits.withdrawn ?? []).map((id) => ({
      text: `${id} is withdrawn`,
      takeBack: (work: Work) => setWithdrawn(work, id, false),
    })),
    ...(["b", "a"] as const).flatMap((side) =>
      (edits[side] ?? []).map((it) => by(side, it.id, describeQuota(it, side))),
    ),
    ...(["groups", "slots"] as const).flatMap((kind) =>
      (edits[kind] ?? []).map((it) => by(kind, it.id, describeLimit(it, kind))),
    ),
    ...(["pinned", "forbidden"] as const).flatMap((kind) =>
      (edits[kind] ?? []).map((pair) => ({
        text: describePair(pair, kind),
        takeBack: (work: Work) => setPair(work, pair, undefined),
      })),
    ),
  ];
}

export function describeComparison({ gains, loses, moves, changes }: Comparison, { a }: Nouns): string {
  if (changes.length === 0) return "Nobody moves.";
  const count = (number: number, one: string, many: string): string[] =>
    number === 0 ? [] : [`${figure(number)} ${number === 1 ? one : many}`];
  const parts = [
    ...count(gains, "gains", "gain"),
    ...count(loses, "loses", "lose"),
    ...count(moves, "does as well as before", "do as well as before"),
  ];
  return `${counted(changes.length, a)} ${changes.length === 1 ? "has" : "have"} other places: ${listed(parts)}.`;
}

export function describeRank(rank: Place["rank"]): string {
  return rank === null ? "not chosen" : `${ordinal(rank)} choice`;
}

export const OUTCOMES: Record<Change["outcome"], string> = { gains: "Gains", loses: "Loses", moves: "Even" };

/** Everyone who moves, as the rows of a table. */
export function listMoves({ comparison, causes }: RunView, { a }: Nouns): string[][] {
  const names = (places: readonly Place[]): string => places.map(({ id }) => id).join(", ");
  return [
    [capitalised(a.one), "Leaves", "Gets", "Outcome", "Because"],
    ...(comparison?.changes ?? []).map(({ id, left, joined, outcome }) => [
      id,
      names(left),
      names(joined),
      OUTCOMES[outcome],
      causes.get(id) ?? "",
    ]),
  ];
}
