/** The layouts with a row for each agent, in which the columns' roles say all that there is to say. */
import { type Agent, NONE, quote } from "@crsm/core";
import { namesExactId, wordsOf } from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import { splitList } from "../cells/split-list.js";
import { isNoAnswer, keyOf, tidy } from "../cells/text.js";
import type { Place } from "../problems.js";
import { skipping } from "../remedies/remedy.js";
import { type Column, listColumns } from "../table/column.js";
import { NameReader } from "../table/name-reader.js";
import type { Roster } from "../table/roster.js";
import { orderOfTimestamps } from "../times/timestamps.js";
import { readDetails } from "./details.js";
import type { FittedTable, ReadColumn } from "./fit.js";
import { ListWriter } from "./lists.js";
import type { MarketDraft } from "./market.js";
import { inPeriod, joinPeriods, offeringRows } from "./periods.js";
import { valuesIn } from "./values.js";

/** A later column of lists goes on where an earlier one ends. */
const LONGEST_LIST = 1e7;

/** Reads the table, and says how. */
export function readRows(fitted: FittedTable, market: MarketDraft): string {
  const [own, other] = market.rostersFor(fitted.reading.purpose);
  const id = fitted.needed("id");
  const answers = fitted.all("choice", "list", "ticks", "value");
  const [rowTitle, columnTitle = ""] = (id.parts.at(0) ?? id).header.split(/[\\/]/);
  own.learnNoun(rowTitle);
  other.learnNoun(columnTitle);
  other.noun ??= wordsOf(answers.at(0)?.header.split("[")[0].replace(/\d.*/, "") ?? "")
    .map((word) => commonNoun(word)?.noun)
    .find((noun) => noun && noun.one !== own.noun?.one && !other.has(answers[0].header));

  const isQuotas = fitted.reading.layout === "rows";
  const byPeriod = isQuotas
    ? [{ period: undefined, rows: everyRow(fitted, market, id) }]
    : rowsByPeriod(fitted, market, id, answers).map(([period, all]) => ({
        period,
        rows: latestRows(fitted, market, id, all),
      }));
  const rows = byPeriod.length > 1 ? [...new Map(byPeriod.flatMap((it) => it.rows))] : byPeriod[0].rows;
  const how = [`one row for each ${own.one} in column ${id.label}`, ...readDetails(fitted, market, rows)];

  const periods = new Map<string | undefined, ReadColumn[]>();
  for (const read of answers) if (!periods.get(read.period)?.push(read)) periods.set(read.period, [read]);
  const lists = byPeriod.flatMap((ofRows) =>
    [...periods].map(([ofColumns, columns]) => {
      const period = [ofRows.period, ofColumns].filter(Boolean).join(" ") || undefined;
      const reads = columns.map((read) => ({ ...read, period }));
      const [writers, words] = readLists(fitted, market, ofRows.rows, reads);
      how.push(period === undefined ? words : `for ${quote(period)} ${words}`);
      return { period, writers };
    }),
  );
  if (lists.some(({ period }) => period !== undefined)) joinPeriods(market, lists, fitted.table.place());
  else lists.at(0)?.writers.forEach((list, i) => list.finish(fitted.table.place(rows[i][1], id)));
  return how.join(", ");
}

/** Each agent of a table of quotas has one row. A group or slot may have one for each member. */
function everyRow(fitted: FittedTable, market: MarketDraft, id: Column): [Agent, number][] {
  const { table, reading } = fitted;
  const [own] = market.rostersFor(reading.purpose);
  const period = fitted.one("period");
  const { inPeriods } = market.settings;
  if (period && inPeriods && own === market.b) return offeringRows(fitted, market, [id, period], inPeriods);
  const mayRepeat = fitted.all("members").length > 0;
  const read = fitted.all("id", "min", "max", "members").map(({ column }) => column);
  own.exact = reading.exactIds === true && namesExactId(id.header);
  const rows: [Agent, number][] = [];
  for (const row of fitted.rows(read, market.problems)) {
    const [text, place] = [inPeriod(id.raw(row), period?.cell(row)), table.place(row, id)];
    const found = own.find(text);
    const earlier = own.exact && own.ids[found] !== text ? NONE : found;
    if (own.named.has(earlier) && !mayRepeat) {
      const message = `${quote(text)} is already in ${own.places[earlier]().place}; give each ${own.one} one row`;
      market.problems.fault(
        place,
        "repeated-id",
        message,
        own.noun?.one === "group" ? [] : [{ option: `${own.side}Id` }],
      );
      continue;
    }
    const agent = own.exact && earlier === NONE ? own.add(text, place) : own.resolve(text, place);
    if (agent === NONE) continue;
    own.named.add(agent);
    rows.push([agent, row]);
  }
  return rows;
}

/** All rows are of one period, unless a column says otherwise. */
function rowsByPeriod(
  fitted: FittedTable,
  { problems }: MarketDraft,
  id: Column,
  answers: ReadColumn[],
): [period: string | undefined, rows: Iterable<number>][] {
  const [column, rows] = [fitted.one("period"), fitted.rows([id, ...answers.map((read) => read.column)], problems)];
  if (!column || rows.length === 0) return [[undefined, rows]];
  const periods = new Map<string, [string, number[]]>();
  for (const row of rows) {
    const period = tidy(column.cell(row));
    if (period === "") problems.fault(fitted.table.place(row, column), "missing-id", "the period is missing");
    else if (!periods.get(keyOf(period))?.[1].push(row)) periods.set(keyOf(period), [period, [row]]);
  }
  problems.throwIfAny();
  return [...periods.values()];
}

/** Of two responses the later counts: by its timestamp, or else the lower row. */
function latestRows(fitted: FittedTable, market: MarketDraft, id: Column, all: Iterable<number>): [Agent, number][] {
  const { table, reading } = fitted;
  const [own] = market.rostersFor(reading.purpose);
  const { repeats } = market.settings;
  const [time, addresses] = [fitted.one("time"), fitted.one("email")];
  const email = addresses && addresses.distinct < addresses.filledCount ? addresses : undefined;
  const remedies = [{ option: `${own.side}Id`, effect: "takes the ids from other columns" }];
  const [agents, rowOf] = [[] as Agent[], [] as (number | undefined)[]];
  const agentOfEmail = new Map<string, Agent>();
  const isSentBefore = orderOfTimestamps(() => time?.texts ?? []);
  for (const row of all) {
    const place = table.place(row, id);
    const found = own.resolve(id.raw(row), place);
    const isApart = repeats === "apart" && own === market.a && rowOf[found] !== undefined;
    const agent = isApart ? own.resolve(`${id.cell(row)} (${table.rowName(row)})`, place) : found;
    if (agent === NONE) continue;
    const address = email ? keyOf(email.cell(row)) : "";
    const sharer = (email && agentOfEmail.get(address)) ?? agent;
    if (address.includes("@")) agentOfEmail.set(address, agent);
    if (sharer !== agent) {
      const message = `${quote(own.ids[agent])} and ${quote(own.ids[sharer])} have one email address, but count as two`;
      market.problems.warn(place, "shared-email", message, remedies);
    }
    const earlier = rowOf[agent] ?? row;
    if (earlier === row) agents.push(agent);
    const isSentEarlier = earlier !== row && time !== undefined && isSentBefore(time.cell(row), time.cell(earlier));
    const [dropped, kept] = (isSentEarlier ?? false) !== (repeats === "first") ? [row, earlier] : [earlier, row];
    rowOf[agent] = kept;
    if (dropped === kept) continue;
    if (own === market.a && !repeats) market.replacedRows++;
    const message = `${quote(own.ids[agent])} answered twice, so ${table.rowName(kept)} replaces ${table.rowName(dropped)}`;
    market.problems.warn(table.place(), "repeated-response", message);
    if (isSentEarlier === undefined) {
      const doubt = `its date could have the day or the month first, so the order of the rows decides which response of ${quote(own.ids[agent])} is the later`;
      market.problems.warn(table.place(row, time), "ambiguous-timestamp", doubt, [skipping(table, kept)]);
    }
  }
  return agents.map((agent) => [agent, rowOf[agent] ?? 0]);
}

function readLists(
  fitted: FittedTable,
  market: MarketDraft,
  rows: [Agent, number][],
  answers: ReadColumn[],
): [ListWriter[], string] {
  const { table, reading } = fitted;
  const [own, other] = market.rostersFor(reading.purpose);
  const writers = rows.map(([agent]) => new ListWriter(market, own, other, agent));
  const columns = answers.map(({ column }) => column);
  const named = (name: string, { period }: ReadColumn): string =>
    period !== undefined && other.has(inPeriod(name, period)) ? inPeriod(name, period) : name;

  if (answers[0].role === "value") {
    other.named.clear();
    const agents = answers.map((read) =>
      other.resolveOnce(named(read.name ?? read.header, read), table.headerPlace(read.column)),
    );
    const values = valuesIn(fitted, columns, market);
    for (const [i, [, row]] of rows.entries()) {
      const blanks = values.blanks;
      for (let j = 0; j < columns.length; j++) writers[i].add(agents[j], values.key(row, columns[j]));
      writers[i].isAnswered = values.blanks - blanks < columns.length;
    }
    if (own === market.b)
      market.bRanksEveryone = values.blanks === writers.filter((list) => !list.isAnswered).length * columns.length;
    return [writers, `one column for each ${other.one}, ${values.finish(own.side)}`];
  }

  const ordered = answers
    .map((read, i) => ({ read, key: read.rank ?? (read.role === "choice" ? read.index : i * LONGEST_LIST) }))
    .sort((x, y) => x.key - y.key);
  const names = new NameReader(table, other);
  let [row, column] = [0, columns[0]];
  const placeOf = (): Place => table.place(row, column);
  for (const [i, writer] of writers.entries()) {
    row = rows[i][1];
    for (const { read, key } of ordered) {
      column = read.column;
      // Nearly every cell of a large form is one known name.
      const isPlain = read.role === "choice" && read.period === undefined;
      const again = isPlain ? names.again(column, row) : NONE;
      if (again !== NONE) writer.addOnce(again, key, placeOf);
      else if (isPlain && other.has(column.raw(row))) writer.addOnce(names.read(column, row), key, placeOf);
      else
        for (const [rank, tie] of tiesIn(read, row, other).entries())
          for (const name of tie) writer.addName(named(name, read), read.role === "list" ? key + rank : key, placeOf());
    }
    writer.pack(writers.at(i - 1));
  }
  const [{ role }, labels] = [answers[0], listColumns(ordered.map(({ read }) => read.column))];
  return [
    writers,
    role === "choice" ? `choices in ${labels}` : `a list in ${labels}, ${role === "ticks" ? "all tied" : "best first"}`,
  ];
}

/** The cell of a choice may hold several known names, which then tie. */
function tiesIn({ column, role }: ReadColumn, row: number, other: Roster): string[][] {
  const cell = column.cell(row);
  if (cell === "") return [];
  if (role === "choice" && other.has(column.raw(row))) return [[column.raw(row)]];
  if (role !== "choice") return isNoAnswer(cell) ? [[cell]] : splitList(cell, other);
  const tie = other.earlier > 0 && !other.has(cell) ? splitList(cell, other).flat() : [];
  return [tie.length > 1 && tie.every((name) => other.has(name)) ? tie : [column.raw(row)]];
}
