/** One row for each pair, with its rank or score, or in order, or all tied. There may be millions. */
import { type Agent, LIMITS, NONE, quote } from "@crsm/core";
import { plainPreference } from "../cells/hotcrp.js";
import { parseYesNo } from "../cells/text.js";
import { type Place, refuseOver } from "../problems.js";
import type { Column } from "../table/column.js";
import { NameReader } from "../table/name-reader.js";
import type { Entries, Roster } from "../table/roster.js";
import { isBlank, readDetails } from "./details.js";
import type { FittedTable } from "./fit.js";
import { groupRows } from "./group-rows.js";
import type { MarketDraft } from "./market.js";
import { PEOPLE_ROLES } from "./roles.js";
import { type Values, valuesIn, VETO } from "./values.js";

/** Such as "~Ida_Berg1". */
const OPENREVIEW_PROFILE = /^~\S+\d$/;

const EITHER_ROW = [
  { option: "repeats", value: "first", effect: "keeps the upper row of each such pair" },
  { option: "repeats", value: "last", effect: "keeps the lower" },
];

export function readPairs(fitted: FittedTable, market: MarketDraft): string {
  const { table, reading } = fitted;
  const [own, other] = market.rostersFor(reading.purpose);
  const [owner, partner, value] = [fitted.needed("id"), fitted.needed("partner"), fitted.one("value")];
  const isOfProfiles = !table.hasHeader && table.rowCount > 0 && OPENREVIEW_PROFILE.test(partner.cell(0));
  own.learnNoun(isOfProfiles ? "paper" : owner.header);
  other.learnNoun(isOfProfiles || reading.dialect === "hotcrp" ? "reviewer" : partner.header);
  const values = valuesIn(fitted, value ? [value] : [], market);

  const rowsOf = groupRows(fitted.rows([owner, partner], market.problems), owner, new NameReader(table, own));
  const described =
    fitted.all("min", "max", ...PEOPLE_ROLES[own.side]).length > 0 || market.settings.mix ? Infinity : 1;
  const details = [...rowsOf].flatMap(([agent, rows]) =>
    Array.from(rows.subarray(0, described), (row) => [agent, row] as const),
  );
  readDetails(fitted, market, details);

  const lists = new PairLists(fitted, market, values);
  for (const [agent, rows] of rowsOf) own.lists[agent] = lists.read(agent, rows);
  if (reading.dialect === "hotcrp") addUnbid(market, table.place());
  for (const name of other.closedBy ? [] : (table.source.sheet.options ?? [])) other.resolve(name, table.place());
  const how = `one row a pair, in which the ${own.one} in column ${owner.label} ranks the ${other.one} in ${partner.label}`;
  if (reading.layout === "ordered-pairs") return `${how}, best first`;
  const unscored = unscoredPreferences(fitted);
  const but = unscored ? `, except where ${unscored.label} has -100 or less` : "";
  return value ? `${how} by ${values.finish(own.side)} in ${value.label}${but}` : `${how}, all tied${but}`;
}

/** HotCRP's preferences where they are not the score. They still hold the conflicts that reviewers have declared. */
function unscoredPreferences(fitted: FittedTable): Column | undefined {
  if (fitted.reading.dialect !== "hotcrp") return undefined;
  return fitted.all("ignore").find(({ header }) => header.toLowerCase() === "preference")?.column;
}

/** HotCRP writes no row for a pair whose preference is 0. */
function addUnbid({ a, b, vetoes, settings, problems }: MarketDraft, place: Place): void {
  const { minScore } = settings;
  if (minScore === undefined && !settings.unlisted) {
    const message =
      "HotCRP has a preference of 0 for each pair with no bid, so only those with a bid above 0 are acceptable";
    problems.warn(place, "unbid-pairs", message, [
      { option: "minScore", value: 0, effect: "accepts all but those below 0" },
    ]);
  }
  if (minScore === undefined || minScore > 0) return;
  if (a.count * b.count > LIMITS.entries) refuseOver(place, LIMITS.entries, "pairs");
  for (const agent of a.ids.keys()) {
    const { others = [], keys = [] } = a.lists[agent] ?? {};
    const named = new Set([...others, ...(vetoes[agent] ?? [])]);
    const unbid = [...b.ids.keys()].filter((other) => !named.has(other));
    a.lists[agent] = { others: [...others, ...unbid], keys: [...keys, ...unbid.map(() => 0)] };
  }
}

/** Reads one agent's rows after another's, into arrays that their lists share. */
class PairLists {
  private readonly own: Roster;
  private readonly other: Roster;
  private readonly names: NameReader;
  private readonly partner: Column;
  private readonly value?: Column;
  private readonly veto?: Column;
  private readonly unscored?: Column;
  private readonly isOrdered: boolean;
  private readonly others: Int32Array;
  private readonly keys: Float64Array;
  private length = 0;
  /** The codes of the partners and of the values in one agent's rows. */
  private codes = [new Int32Array(0), new Int32Array(0)];
  // For each partner: the agent who had it last, in which row, and with which key.
  private readonly lastOwner: Agent[] = [];
  private readonly lastRow: number[] = [];
  private readonly lastKey: number[] = [];

  constructor(
    private readonly fitted: FittedTable,
    private readonly market: MarketDraft,
    private readonly values: Values,
  ) {
    const { table, reading } = fitted;
    [this.own, this.other] = market.rostersFor(reading.purpose);
    this.names = new NameReader(table, this.other);
    [this.partner, this.value, this.veto] = [fitted.needed("partner"), fitted.one("value"), fitted.one("veto")];
    this.unscored = unscoredPreferences(fitted);
    this.isOrdered = reading.layout === "ordered-pairs";
    [this.others, this.keys] = [new Int32Array(table.rowCount), new Float64Array(table.rowCount)];
  }

  read(agent: Agent, rows: Int32Array): Entries {
    const { partner, other, length } = this;
    // An agent alone in a row accepts nobody.
    const isAlone = rows.length === 1 && (other.exact ? partner.raw(rows[0]) : partner.cell(rows[0])) === "";
    if (!isAlone) this.addRows(agent, this.market.settings.repeats === "last" ? rows.toReversed() : rows);
    return { others: this.others.subarray(length, this.length), keys: this.keys.subarray(length, this.length) };
  }

  private addRows(agent: Agent, rows: Int32Array): void {
    const { names, partner, values, others, keys, lastOwner, lastRow, lastKey } = this;
    if (rows.length > this.codes[0].length) this.codes = this.codes.map(() => new Int32Array(2 * rows.length));
    const [partnerCodes, valueCodes] = this.codes;
    partner.codesIn(rows, partnerCodes);
    this.value?.codesIn(rows, valueCodes);
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const { blanks } = values;
      const chosen = names.read(partner, row, partnerCodes[i]);
      const key = this.keyAt(row, valueCodes[i]);
      if (chosen === NONE) continue;
      if (chosen >= lastOwner.length) this.makeRoom(chosen);
      if (values.blanks > blanks) this.reportBlank(row);
      else if (lastOwner[chosen] === agent) this.reportRepeat(agent, chosen, row, key);
      else {
        lastOwner[chosen] = agent;
        lastRow[chosen] = row;
        lastKey[chosen] = key;
        if (key < VETO) {
          others[this.length] = chosen;
          keys[this.length++] = key;
        } else if (key === VETO && this.own === this.market.a) (this.market.vetoes[agent] ??= []).push(chosen);
      }
    }
  }

  private keyAt(row: number, code: number): number {
    const { veto, value, unscored } = this;
    if (unscored && plainPreference(unscored.cell(row)) === undefined) return VETO;
    if (veto && !isBlank(veto, row) && parseYesNo(veto.cell(row)) !== false) return VETO;
    return this.isOrdered ? row : value ? this.values.key(row, value, code) : 0;
  }

  private makeRoom(chosen: Agent): void {
    while (this.lastOwner.length <= chosen) {
      this.lastOwner.push(NONE);
      this.lastRow.push(0);
      this.lastKey.push(NaN);
    }
  }

  private reportBlank(row: number): void {
    const message = "the pair has no rank or score, so it is not acceptable";
    this.market.problems.warn(this.fitted.table.place(row, this.partner), "blank-value", message);
  }

  private reportRepeat(agent: Agent, chosen: Agent, row: number, key: number): void {
    const [{ table }, { problems, settings }] = [this.fitted, this.market];
    const place = table.place(row, this.partner);
    const repeat = `${quote(this.own.ids[agent])} and ${quote(this.other.ids[chosen])} are also in ${table.rowName(this.lastRow[chosen])}`;
    if (Object.is(this.lastKey[chosen], key)) problems.warn(place, "repeated-choice", `${repeat}, and count once`);
    else if (settings.repeats && settings.repeats !== "apart")
      problems.warn(place, "repeated-choice", `${repeat}, which counts`);
    else problems.fault(place, "conflicting-ranks", `${repeat}, ranked differently; keep one`, EITHER_ROW);
  }
}
