import { type Agent, NONE, quote } from "@crsm/core";
import { isAlsoGivenName, isLabel, namesEmail, namesId, namesTime, quotaNamed, wordsOf } from "../cells/headers.js";
import { commonNoun } from "../cells/nouns.js";
import { parseNumber } from "../cells/numbers.js";
import { keyOf } from "../cells/text.js";
import { describeQuotas, namedQuotas, setQuotas } from "../quotas.js";
import { refuse } from "../refuse.js";
import type { Column } from "../table/column.js";
import { idColumn } from "../table/id-column.js";
import { type Preferences, type Reading, without } from "./layout.js";

/** For the layouts with a row for each agent: finds the row that counts, and takes any quotas that stand beside it. */
export function responses(
  preferences: Preferences,
  answers: readonly Column[],
): Reading & { rows: Map<Agent, number> } {
  const { table, own, other, draft } = preferences;
  const rest = without(table.columns, answers);
  const quotas = namedQuotas(
    table,
    rest.filter((column) => column.holdsValues && quotaNamed(column.header)),
  );
  const quotaColumns = Object.values(quotas) as Column[];
  const id = idColumn(table, without(rest, quotaColumns), own, draft);
  if (draft.options[`${own.side}Id`] === undefined) checkIsId(preferences, id);
  checkIsOneTable(preferences, id, quotaColumns);
  other.noun ??= wordsOf(answers[0].header.split("[")[0].replace(/\d.*/, ""))
    .map((word) => commonNoun(word)?.noun)
    .find((noun) => noun && noun.one !== own.noun?.one && !other.has(answers[0].header));

  const rows = latestRows(preferences, id, answers);
  for (const [agent, row] of rows) setQuotas(table, row, quotas, own, agent, draft);
  return {
    rows,
    how: [`one row for each ${own.one} in column ${id.label}`, ...describeQuotas(quotas)].join(", "),
    used: [id, ...quotaColumns, ...answers],
  };
}

/** A column such as "Class" would make most rows pass for repeated responses, and drop them. */
function checkIsId({ table, own }: Preferences, id: Column): void {
  const rows = id.filled().length;
  if (own.exact || rows <= 2 * id.distinct + 1) return;
  refuse(
    table.name,
    `most rows repeat a name in column ${id.label}, so it may not tell one ${own.one} from another; say which column does with --${own.side}-id`,
  );
}

/** The capacities of a second table, beyond an empty column, would pass for the quotas of this one's rows. */
function checkIsOneTable({ table }: Preferences, id: Column, quotas: readonly Column[]): void {
  const start = table.columns.find(
    ({ index, header }, i, columns) =>
      index > id.index &&
      i > 0 &&
      index > columns[i - 1].index + 1 &&
      namesId(header) &&
      quotas.some((quota) => quota.index > index),
  );
  if (start) refuse(table.headerPlace(start)(), "a second table starts here; give it a sheet or file of its own");
}

function latestRows({ table, own, draft }: Preferences, id: Column, answers: readonly Column[]): Map<Agent, number> {
  const rest = without(table.columns, answers);
  const read = [id, ...answers];
  const time = rest.findLast((column) => namesTime(column.header) && !column.isEmpty);
  const email =
    draft.options[`${own.side}Id`] === undefined ? rest.find(({ header }) => namesEmail(header)) : undefined;
  const addressIn = (row: number): string => (email?.cell(row).includes("@") ? keyOf(email.cell(row)) : "");
  const rows = new Map<Agent, number>();
  const agentOfEmail = new Map<string, Agent>();
  for (let row = 0; row < table.rowCount; row++) {
    if (table.isRemark(row, read)) continue;
    const place = table.place(row, id);
    const name = id.cell(row);
    if (!own.has(name) && quotaNamed(name) && isLabel(name) && !isAlsoGivenName(name)) {
      refuse(place(), `${quote(name)} looks like a row of quotas; move it to a table of its own`);
    }
    const agent = own.resolve(id.raw(row), place);
    if (agent === NONE) continue;
    const earlier = rows.get(agent);
    const address = addressIn(row);
    const sharer = agentOfEmail.get(address) ?? agent;
    if (address !== "") agentOfEmail.set(address, agent);
    if (sharer !== agent) {
      draft.repairs.note(
        "shared-email",
        () =>
          `${place()}: ${quote(own.ids[agent])} and ${quote(own.ids[sharer])} have one email address, but count as two; --${own.side}-id changes the id`,
      );
    }
    if (earlier === undefined) {
      rows.set(agent, row);
      continue;
    }
    if (address !== "" && ![address, ""].includes(addressIn(earlier))) {
      draft.faults.add(
        place(),
        `${quote(own.ids[agent])} is also in row ${table.rowNumber(earlier)}, with another email address; say which column is the id with --${own.side}-id`,
      );
    }
    const [dropped, kept] = time && isBefore(time.cell(row), time.cell(earlier)) ? [row, earlier] : [earlier, row];
    rows.set(agent, kept);
    draft.repairs.note(
      "repeated-response",
      () =>
        `${table.name}: ${quote(own.ids[agent])} answered twice, so row ${table.rowNumber(kept)} replaces row ${table.rowNumber(dropped)}`,
    );
  }
  return rows;
}

/** Whether one time is surely before another: in whichever order of day and month both can be read. */
function isBefore(first: string, second: string): boolean {
  const gaps = [true, false]
    .map((dayFirst) => moment(first, dayFirst) - moment(second, dayFirst))
    .filter((gap) => !Number.isNaN(gap));
  return gaps.length > 0 && gaps.every((gap) => gap < 0);
}

function moment(text: string, dayFirst: boolean): number {
  const match = /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[ T,]+(\d\d?):(\d\d)(?::(\d\d))? ?([ap]m)?)?/i.exec(text);
  if (!match) return parseNumber(text);
  const [x, y, z, hour, minute, second] = match.slice(1, 7).map((part) => Number(part) || 0);
  const [year, month, day] = x > 31 ? [x, y, z] : dayFirst ? [z, y, x] : [z, x, y];
  const hours = match[7] ? (hour % 12) + (/p/i.test(match[7]) ? 12 : 0) : hour;
  return month > 12 ? NaN : Date.UTC(year, month - 1, day, hours, minute, second);
}
