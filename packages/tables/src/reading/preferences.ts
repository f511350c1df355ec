/** The layouts of preferences in which a row is not one agent's list. */
import { type Agent, IntList, NONE, quote } from "@crsm/core";
import { parseYesNo } from "../cells/text.js";
import { NameReader } from "../table/name-reader.js";
import { isBlank, readDetails } from "./details.js";
import type { FittedTable } from "./fit.js";
import { ListWriter } from "./lists.js";
import type { MarketDraft } from "./market.js";
import { PEOPLE_ROLES } from "./roles.js";
import { Values, VETO } from "./values.js";

const EITHER_ROW = [
  { option: "repeats", value: "first", effect: "keeps the upper row of each such pair" },
  { option: "repeats", value: "last", effect: "keeps the lower" },
];

/** One row for each pair, with its rank or score, or in order, or all tied. */
export function readPairs(fitted: FittedTable, market: MarketDraft): string {
  const { table, reading } = fitted;
  const { problems } = market;
  const [own, other] = market.rostersFor(reading.purpose);
  const [owner, partner, value, veto] = [
    fitted.needed("id"),
    fitted.needed("partner"),
    fitted.one("value"),
    fitted.one("veto"),
  ];
  own.learnNoun(owner.header);
  other.learnNoun(partner.header);
  const values = new Values(table, value ? [value] : [], reading, problems);
  const isOrdered = reading.layout === "ordered-pairs";
  const keyAt = (row: number): number => {
    if (veto && !isBlank(veto, row) && parseYesNo(veto.cell(row)) !== false) return VETO;
    return isOrdered ? row : value ? values.key(row, value) : 0;
  };

  const rowsOf = new Map<Agent, IntList>();
  const [owners, partners] = [new NameReader(table, own), new NameReader(table, other)];
  for (const row of fitted.rows([owner, partner], problems)) {
    const agent = owners.read(owner, row);
    if (agent !== NONE) (rowsOf.get(agent) ?? rowsOf.set(agent, new IntList()).get(agent))?.push(row);
  }
  const described =
    fitted.all("min", "max", ...PEOPLE_ROLES[own.side]).length > 0 || market.settings.mix ? Infinity : 1;
  const details = [...rowsOf].flatMap(([agent, rows]) =>
    Array.from(rows.view().subarray(0, described), (row) => [agent, row] as const),
  );
  readDetails(fitted, market, details);

  const { repeats } = market.settings;
  // For each partner: the agent who had it last, in which row, and with which key.
  const [lastOwner, lastRow, lastKey]: number[][] = [[], [], []];
  for (const [agent, listed] of rowsOf) {
    const [list, rows] = [new ListWriter(market, own, other, agent), listed.view()];
    own.lists[agent] = list.entries;
    // An agent alone in a row accepts nobody.
    if (rows.length === 1 && (other.exact ? partner.raw(rows[0]) : partner.cell(rows[0])) === "") continue;
    for (const row of repeats === "last" ? rows.toReversed() : rows) {
      const { blanks } = values;
      const chosen = partners.read(partner, row);
      const key = keyAt(row);
      if (chosen === NONE) continue;
      if (values.blanks > blanks)
        problems.warn(
          table.place(row, partner),
          "blank-value",
          "the pair has no rank or score, so it is not acceptable",
        );
      else if (lastOwner[chosen] !== agent) {
        lastOwner[chosen] = agent;
        lastRow[chosen] = row;
        lastKey[chosen] = key;
        list.add(chosen, key);
      } else {
        const place = table.place(row, partner);
        const repeat = `${quote(own.ids[agent])} and ${quote(other.ids[chosen])} are also in ${table.rowName(lastRow[chosen])}`;
        if (Object.is(lastKey[chosen], key)) problems.warn(place, "repeated-choice", `${repeat}, and count once`);
        else if (repeats && repeats !== "apart") problems.warn(place, "repeated-choice", `${repeat}, which counts`);
        else problems.fault(place, "conflicting-ranks", `${repeat}, ranked differently; keep one`, EITHER_ROW);
      }
    }
  }
  for (const name of other.closedBy ? [] : (table.source.sheet.options ?? [])) other.resolve(name, table.place());
  const how = `one row a pair, in which the ${own.one} in column ${owner.label} ranks the ${other.one} in ${partner.label}`;
  if (isOrdered || !value) return `${how}, ${isOrdered ? "best first" : "all tied"}`;
  return `${how} by ${values.finish(own.side)} in ${value.label}`;
}

/** A matrix with a column for each agent who ranks, and a row for each who is ranked. */
export function readTransposed(fitted: FittedTable, market: MarketDraft): string {
  const { table, reading } = fitted;
  const [own, other] = market.rostersFor(reading.purpose);
  const [id, reads] = [fitted.needed("id"), fitted.all("value")];
  const [rowTitle, columnTitle = ""] = id.header.split(/[\\/]/);
  other.learnNoun(rowTitle);
  own.learnNoun(columnTitle);
  const columns = reads.map(({ column }) => column);
  const lists = reads.map(
    ({ name, header, column }) =>
      new ListWriter(market, own, other, own.resolveOnce(name ?? header, table.headerPlace(column))),
  );
  const values = new Values(table, columns, reading, market.problems);
  const rows: [Agent, number][] = [];
  for (const row of fitted.rows([id, ...columns], market.problems)) {
    const ranked = other.resolveOnce(id.raw(row), table.place(row, id));
    rows.push([ranked, row]);
    for (const [i, list] of lists.entries()) {
      const blanks = values.blanks;
      list.add(ranked, values.key(row, columns[i]));
      list.isAnswered ||= values.blanks === blanks;
    }
  }
  lists.forEach((list, i) => list.finish(table.headerPlace(columns[i])));
  if (own === market.b)
    market.bRanksEveryone = values.blanks === lists.filter((list) => !list.isAnswered).length * rows.length;
  const how = `one column for each ${own.one}, who ranks the rows of column ${id.label} by ${values.finish(own.side)}`;
  return [how, ...readDetails(fitted, market, rows, other)].join(", ");
}

/** A column for each agent, with its choices below its name. */
export function readColumns(fitted: FittedTable, market: MarketDraft): string {
  const { table, reading } = fitted;
  const [own, other] = market.rostersFor(reading.purpose);
  for (const { name, header, column } of fitted.all("list")) {
    const list = new ListWriter(market, own, other, own.resolveOnce(name ?? header, table.headerPlace(column)));
    for (let row = 0; row < table.rowCount; row++) {
      if (column.cell(row) !== "") list.addName(column.raw(row), row, table.place(row, column));
    }
    list.finish(table.headerPlace(column));
  }
  return `one column for each ${own.one}, with its list from the top`;
}

/** One ranking of side A, such as a table of grades, that serves every B-agent. */
export function readRanking(fitted: FittedTable, market: MarketDraft): string {
  const { table, reading } = fitted;
  const { a, b, problems } = market;
  const [id, value] = [fitted.needed("id"), fitted.one("value")];
  a.learnNoun(id.header);
  const values = new Values(table, value ? [value] : [], reading, problems);
  const list = new ListWriter(market, b, a, 0);
  for (const row of fitted.rows(value ? [id, value] : [id], problems))
    list.add(a.resolveOnce(id.raw(row), table.place(row, id)), value ? values.key(row, value) : row);
  market.ranking = list.entries;
  const order = value ? `by ${values.finish("b")} in ${value.label}` : "best first";
  return `one ranking for every ${b.one}, of column ${id.label}, ${order}`;
}
