import { type OutputSheet, writeWorkbook } from "@crsm/cells";
import { countedRank, type Edge, otherSide, scoreAt, type SideName, writtenRank } from "@crsm/core";
import { changesIn, waitingIn } from "./derived.js";
import { mixOf, placesTaken } from "./mix.js";
import type { Result } from "./result.js";
import { describeCause, describeMaker } from "./words/changes.js";
import { describeLimit } from "./words/people.js";
import { capitalised, figure, fitted } from "./words/phrases.js";
import { listCancelled, rollOf, whyUnplaced } from "./words/roll.js";
import { listShortfalls } from "./words/shortage.js";
import { summarize } from "./words/summary.js";

type Row = OutputSheet["rows"][number];

const MOST_WAITING = 100_000;

/**
 * The result as an xlsx workbook: the pairs by either side, what changed, the waiting lists, the groups, the mix, the
 * wishes, the cancelled, the unplaced and the short with their reasons, and the summary.
 *
 * @example
 * ```js
 * import { resultOf, writeResultWorkbook } from "@crsm/report";
 *
 * const market = { a: [{ id: "Ana", preferences: ["Art"] }], b: [{ id: "Art" }] };
 * const bytes = await writeResultWorkbook(resultOf(market, { pairs: [{ a: "Ana", b: "Art" }] }));
 * console.log(bytes instanceof Uint8Array); // => true
 * ```
 */
export function writeResultWorkbook(result: Result): Promise<Uint8Array> {
  return writeWorkbook(
    [byAgentA, byAgentB, groups, mix, wishes, cancelled, unplaced, shortfalls, summary, waiting, changes, late].flatMap(
      (sheet) => sheet(result),
    ),
  );
}

/** One row a pair, under two rank headers: that is the sheet that `readMatching` reads back. */
function byAgentA(result: Result): OutputSheet {
  const rows = Array.from(result.matching.edges, (edge) => pairRow(result, "a", edge));
  return { name: `By ${result.nouns.a.one}`, rows: [pairHeader(result, "a"), ...rows] };
}

/** An agent that got nobody has a row too. */
function byAgentB(result: Result): OutputSheet {
  const [{ ids, min, max }, taken] = [result.matching.instance.b, placesTaken(result.matching)];
  const rows = rollOf(result.matching, "b").flatMap((edges, agent) => {
    const pairs =
      edges.length > 0
        ? edges.map((edge) => pairRow(result, "b", edge))
        : [pairHeader(result, "b").map((_, i) => (i === 0 ? ids[agent] : null))];
    return pairs.map((pair) => [...pair, taken[agent], min[agent], max[agent]]);
  });
  const header = [...pairHeader(result, "b"), `${capitalised(result.nouns.a.many)} in all`, "Min", "Max"];
  return { name: `By ${result.nouns.b.one}`, rows: [header, ...rows] };
}

function pairHeader({ matching, nouns }: Result, side: SideName): Row {
  const both = [nouns[side].one, nouns[otherSide(side)].one];
  return [
    ...both.map(capitalised),
    ...both.map((noun) => `Rank given by ${noun}`),
    ...(matching.instance.scores ? ["Score"] : []),
  ];
}

/** A pinned pair has no rank on a side that did not list it. */
function pairRow({ matching: { instance } }: Result, side: SideName, edge: Edge): Row {
  const [own, other] = [instance[side], instance[otherSide(side)]];
  const ranks = [side, otherSide(side)].map((end) => writtenRank(instance, end, edge) || null);
  const score = instance.scores ? [scoreAt(instance, instance.a.agent[edge], instance.a.rank[edge]) ?? null] : [];
  return [own.ids[own.agent[edge]], other.ids[other.agent[edge]], ...ranks, ...score];
}

function groups({ matching: { instance }, verdict, nouns }: Result): OutputSheet[] {
  const rows = verdict.groups.map(({ id, matched, min, max = null }, group) => {
    const members = instance.rules?.groups[group].members.map((member) => instance.b.ids[member]) ?? [];
    return [id, matched, min, max, fitted(members.join(", "))];
  });
  const header = ["Group", "Has", "Min", "Max", capitalised(nouns.b.many)];
  return rows.length > 0 ? [{ name: "Groups", rows: [header, ...rows] }] : [];
}

function mix({ matching, nouns }: Result): OutputSheet[] {
  const rows = mixOf(matching).flatMap((shares, agent) =>
    shares.map((share) => [matching.instance.b.ids[agent], share.category, share.has, describeLimit(share) || null]),
  );
  return rows.length > 0
    ? [{ name: "Mix", rows: [[capitalised(nouns.b.one), "Category", "Has", "Limit"], ...rows] }]
    : [];
}

function wishes({ matching: { instance }, verdict, nouns }: Result): OutputSheet[] {
  const [{ ids }, unmet] = [instance.a, new Set(verdict.wishes?.unmet)];
  const rows = Array.from(instance.rules?.people?.friends ?? [], ([wisher, friends]) => [
    ids[wisher],
    fitted(friends.map((friend) => ids[friend]).join(", ")),
    unmet.has(ids[wisher]) ? "no" : "yes",
  ]);
  return rows.length > 0
    ? [{ name: "Friends", rows: [[capitalised(nouns.a.one), "Named", "Is with one"], ...rows] }]
    : [];
}

function cancelled(result: Result): OutputSheet[] {
  const rows = listCancelled(result).map(({ id, min, acceptable, wouldCome }) => [id, min, wouldCome, acceptable]);
  const header = [capitalised(result.nouns.b.one), "Needs", "Would come", "Could take it"];
  return rows.length > 0 ? [{ name: "Cancelled", rows: [header, ...rows] }] : [];
}

function changes(result: Result): OutputSheet[] {
  if (!result.kept) return [];
  const rows = changesIn(result).map(({ id, from, to, cause }) => [
    id,
    ...[from.join(", "), to.join(", "), describeCause(cause)].map(fitted),
  ]);
  return [{ name: "Changes", rows: [[capitalised(result.nouns.a.one), "Had", "Gets", "Because"], ...rows] }];
}

/** Where the lists are too long for a sheet, each is cut to the same length, and its last row says so. */
function waiting(result: Result): OutputSheet[] {
  const [{ a, b }, { nouns }, lists] = [result.matching.instance, result, waitingIn(result)];
  const lengths = lists.map(({ length }) => length).filter(Boolean);
  const most =
    lengths.reduce((sum, length) => sum + length, 0) > MOST_WAITING
      ? Math.ceil(MOST_WAITING / lengths.length)
      : Infinity;
  const rows = lists.flatMap((list, agent): Row[] => [
    ...Array.from(list.subarray(0, most), (edge, i) => [
      b.ids[agent],
      i + 1,
      a.ids[a.agent[edge]],
      countedRank(result.matching.instance, "a", edge) || null,
    ]),
    ...(list.length > most ? [[b.ids[agent], null, `and ${figure(list.length - most)} more`]] : []),
  ]);
  const header = [capitalised(nouns.b.one), "Place in line", capitalised(nouns.a.one), "Their choice"];
  return rows.length > 0 ? [{ name: "Waiting lists", rows: [header, ...rows] }] : [];
}

/** `readAllocation` reads this sheet, the unplaced and the seed back. */
function late({ late = [], nouns }: Result): OutputSheet[] {
  return late.length > 0 ? [{ name: "Latecomers", rows: [[capitalised(nouns.a.one)], ...late.map((id) => [id])] }] : [];
}

function unplaced(result: Result): OutputSheet {
  const { matching, nouns } = result;
  const { ids, min, max } = matching.instance.a;
  const rows = rollOf(matching, "a").flatMap((edges, agent) => {
    if (edges.length > 0) return [];
    return [[ids[agent], min[agent], max[agent], fitted(whyUnplaced(result, "a", ids[agent]).join(" "))]];
  });
  return { name: `Unplaced ${nouns.a.many}`, rows: [[capitalised(nouns.a.one), "Min", "Max", "Why"], ...rows] };
}

function shortfalls(result: Result): OutputSheet {
  const rows = listShortfalls(result).map(({ id, kind, matched, min, reason }) => {
    return [id, kind, matched, min, min - matched, fitted(reason)];
  });
  return { name: "Shortfalls", rows: [["Name", "Kind", "Has", "Min", "Short by", "Why"], ...rows] };
}

function summary(result: Result): OutputSheet {
  const rows = summarize(result).flatMap(({ topic, text, details = [] }) => [
    [capitalised(topic), text],
    ...details.map((detail) => [null, fitted(detail)]),
  ]);
  const { madeWith } = result;
  const origin = madeWith
    ? [
        ["Seed", String(madeWith.seed)],
        ["Made with", describeMaker(madeWith)],
      ]
    : [];
  return { name: "Summary", rows: [["Topic", "Finding"], ...rows, ...origin] };
}
