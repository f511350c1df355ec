import { type OutputSheet, writeWorkbook } from "@crsm/cells";
import {
  countedRank,
  type Edge,
  isIndifferent,
  noteWithoutChoices,
  otherSide,
  scoreAt,
  type SideName,
  writtenRank,
} from "@crsm/core";
import { changesIn, waitingIn } from "../derived.js";
import { mixOf, placesTaken } from "../mix.js";
import type { Result } from "../result.js";
import { describeCause, describeMaker } from "../words/changes.js";
import { describeLimit } from "../words/people.js";
import { capitalised, figure, fitted } from "../words/phrases.js";
import { listCancelled, rollOf, whyUnplaced } from "../words/roll.js";
import { listShortfalls } from "../words/shortage.js";
import { summarize } from "../words/summary.js";
import { columnsOf, type HandoutOptions, type ShownColumn, valueIn } from "./columns.js";

type Row = OutputSheet["rows"][number];
type Columns = readonly ShownColumn[];

const MOST_WAITING = 100_000;

/**
 * The result as an xlsx workbook: the pairs by either side, what changed, the waiting lists, the groups, the mix, the
 * wishes, the cancelled, the unplaced and the short with their reasons, and the summary. `columns` are shown beside the
 * pairs, the unplaced and those who wait.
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
export function writeResultWorkbook(
  result: Result,
  { columns = [] }: Pick<HandoutOptions, "columns"> = {},
): Promise<Uint8Array> {
  const makers: ((result: Result, columns: Columns) => OutputSheet | OutputSheet[])[] = [
    byAgentA,
    byAgentB,
    groups,
    mix,
    wishes,
    cancelled,
    unplaced,
    shortfalls,
    summary,
    waiting,
    changes,
    late,
    noChoices,
  ];
  const sheets = makers.flatMap((sheet) => sheet(result, columns));
  return writeWorkbook(sheets.map((sheet) => ({ ...sheet, hasFilter: sheet.name !== "Summary" })));
}

/** A row for each pair, and for each who has none. `readMatching` reads this sheet and the next back. */
function byAgentA(result: Result, columns: Columns): OutputSheet {
  const table = new PairTable(result, "a", columns);
  const rows = rollOf(result.matching, "a").flatMap((edges, agent) => table.rowsOf(agent, edges));
  return { name: `By ${result.nouns.a.one}`, rows: [table.header, ...rows] };
}

function byAgentB(result: Result, columns: Columns): OutputSheet {
  const [{ min, max }, taken] = [result.matching.instance.b, placesTaken(result.matching)];
  const [table, hasMin] = [new PairTable(result, "b", columns), min.some(Boolean)];
  const rows = rollOf(result.matching, "b").flatMap((edges, agent) =>
    table.rowsOf(agent, edges).map((row) => [...row, taken[agent], ...(hasMin ? [min[agent]] : []), max[agent]]),
  );
  const header = [...table.header, `${capitalised(result.nouns.a.many)} in all`, ...(hasMin ? ["Min"] : []), "Max"];
  return { name: `By ${result.nouns.b.one}`, rows: [header, ...rows] };
}

/** The pairs, by one side. */
class PairTable {
  readonly header: Row;
  /** Whose ranks are shown. Side B's say nothing where it has no preferences. */
  private readonly rankers: SideName[];

  constructor(
    private readonly result: Result,
    private readonly side: SideName,
    private readonly columns: Columns,
  ) {
    const { matching, nouns } = result;
    const sides = [side, otherSide(side)];
    const { instance, edges } = matching;
    const hasRanks = !isIndifferent(instance, "b") || edges.some((edge) => writtenRank(instance, "b", edge) > 1);
    this.rankers = hasRanks ? sides : ["a"];
    this.header = [
      ...sides.map((end) => capitalised(nouns[end].one)),
      ...this.rankers.map((end) => `Rank given by ${nouns[end].one}`),
      ...(instance.scores ? ["Score"] : []),
      ...columns.map(({ header }) => header),
    ];
  }

  rowsOf(agent: number, edges: readonly Edge[]): Row[] {
    const [{ instance }, { side }] = [this.result.matching, this];
    const [id, other] = [instance[side].ids[agent], instance[otherSide(side)]];
    const rowOf = (edge?: Edge): Row => {
      const partner = edge === undefined ? null : other.ids[other.agent[edge]];
      const score = edge === undefined ? null : scoreAt(instance, instance.a.agent[edge], instance.a.rank[edge]);
      return [
        id,
        partner,
        // A pinned pair has no rank on a side that did not list it.
        ...this.rankers.map((end) => (edge === undefined ? null : writtenRank(instance, end, edge) || null)),
        ...(instance.scores ? [score ?? null] : []),
        ...this.columns.map((column) => cellOf(column, column.side === side ? id : partner)),
      ];
    };
    return edges.length > 0 ? edges.map(rowOf) : [rowOf()];
  }
}

function cellOf(column: ShownColumn, id: string | null): string | null {
  return id === null ? null : fitted(valueIn(column, id));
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
function waiting(result: Result, columns: Columns): OutputSheet[] {
  const shown = columnsOf("a", columns);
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
      ...shown.map((column) => cellOf(column, a.ids[a.agent[edge]])),
    ]),
    ...(list.length > most ? [[b.ids[agent], null, `and ${figure(list.length - most)} more`]] : []),
  ]);
  const header = [
    capitalised(nouns.b.one),
    "Place in line",
    capitalised(nouns.a.one),
    "Their choice",
    ...shown.map((it) => it.header),
  ];
  return rows.length > 0 ? [{ name: "Waiting lists", rows: [header, ...rows] }] : [];
}

/** `readAllocation` reads this sheet, the unplaced and the seed back. */
function late({ late = [], nouns }: Result): OutputSheet[] {
  return late.length > 0 ? [{ name: "Latecomers", rows: [[capitalised(nouns.a.one)], ...late.map((id) => [id])] }] : [];
}

/** `readAllocation` reads this sheet back, since those on it who answer later are latecomers. */
function noChoices({ matching, nouns }: Result): OutputSheet[] {
  const rows = noteWithoutChoices(matching.instance).withoutChoices?.map((id) => [id]);
  return rows ? [{ name: "No choices", rows: [[capitalised(nouns.a.one)], ...rows] }] : [];
}

function unplaced(result: Result, columns: Columns): OutputSheet {
  const { matching, nouns } = result;
  const [{ ids }, shown] = [matching.instance.a, columnsOf("a", columns)];
  const rows = rollOf(matching, "a").flatMap((edges, agent) => {
    if (edges.length > 0) return [];
    const id = ids[agent];
    return [[id, ...shown.map((column) => cellOf(column, id)), fitted(whyUnplaced(result, "a", id).join(" "))]];
  });
  const header = [capitalised(nouns.a.one), ...shown.map((column) => column.header), "Why"];
  return { name: `Unplaced ${nouns.a.many}`, rows: [header, ...rows] };
}

function shortfalls(result: Result): OutputSheet[] {
  const rows = listShortfalls(result).map(({ id, kind, matched, min, reason }) => {
    return [id, kind, matched, min, min - matched, fitted(reason)];
  });
  return rows.length > 0
    ? [{ name: "Shortfalls", rows: [["Name", "Kind", "Has", "Min", "Short by", "Why"], ...rows] }]
    : [];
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
