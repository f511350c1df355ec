/** The layouts of preferences in which a row is not one agent's list. */
import type { Agent } from "@crsm/core";
import { readDetails } from "./details.js";
import type { FittedTable } from "./fit.js";
import { ListWriter } from "./lists.js";
import type { MarketDraft } from "./market.js";
import { valuesIn } from "./values.js";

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
  const values = valuesIn(fitted, columns, market);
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
  const { table } = fitted;
  const { a, b, problems } = market;
  const [id, value] = [fitted.needed("id"), fitted.one("value")];
  a.learnNoun(id.header);
  const values = valuesIn(fitted, value ? [value] : [], market);
  const list = new ListWriter(market, b, a, 0);
  for (const row of fitted.rows(value ? [id, value] : [id], problems))
    list.add(a.resolveOnce(id.raw(row), table.place(row, id)), value ? values.key(row, value) : row);
  market.ranking = list.entries;
  const order = value ? `by ${values.finish("b")} in ${value.label}` : "best first";
  return `one ranking for every ${b.one}, of column ${id.label}, ${order}`;
}
