import { type Agent, NONE, quote } from "@crsm/core";
import { namesAside, namesExactId, namesId, quotaNamed, saysId, saysMax } from "./cells/headers.js";
import { isValue, mayBeThousands, parseNumber } from "./cells/numbers.js";
import { isNoAnswer } from "./cells/text.js";
import type { Draft } from "./draft.js";
import { refuse } from "./refuse.js";
import type { Roster } from "./roster.js";
import { type Column, listColumns } from "./table/column.js";
import { idColumn, namedIdColumn } from "./table/id-column.js";
import type { Sheet } from "./source.js";
import { filledCells } from "./table/header-row.js";
import type { Table } from "./table/table.js";

export interface QuotaColumns {
  readonly min?: Column;
  readonly max?: Column;
}

/** Reads a side's agents and their quotas. Returns how the table was read, and the columns that it used. */
export function readQuotas(table: Table, roster: Roster, draft: Draft): { how: string; used: Column[] } {
  const quotas = quotaColumns(table, roster, draft);
  const given = Object.values(quotas) as Column[];
  const id = idColumn(
    table,
    table.columns.filter((column) => !given.includes(column)),
    roster,
    draft,
  );
  roster.exact = namesExactId(id.header);
  for (let row = 0; row < table.rowCount; row++) {
    if (table.isRemark(row, [id, ...given])) continue;
    const [text, place] = [id.raw(row), table.place(row, id)];
    const earlier = roster.find(text);
    if (earlier !== NONE && (!roster.exact || roster.ids[earlier] === text)) {
      draft.faults.add(
        place(),
        `${quote(text)} is already in ${roster.places[earlier]()}; give each ${roster.one} one row`,
      );
      continue;
    }
    const agent = roster.exact ? roster.add(text, place) : roster.resolve(text, place);
    if (agent !== NONE) setQuotas(table, row, quotas, roster, agent, draft);
  }
  return {
    how: [`one row for each ${roster.one} in column ${id.label}`, ...describeQuotas(quotas)].join(", "),
    used: [id, ...given],
  };
}

/** Whether the names run along a row, with their quotas in the one or two rows below. */
export function runsAcross({ rows }: Sheet): boolean {
  const [names, ...below] = rows.length > 20 ? [] : rows.map(filledCells).filter((row) => row.length > 0);
  if (below.length === 0 || below.length > 2 || names.length < 3 || names.some(quotaNamed)) return false;
  return below.every(
    ([first, ...rest]) => rest.every(isValue) && (quotaNamed(first) ?? (isValue(first) && !names.some(isValue))),
  );
}

export function describeQuotas(quotas: QuotaColumns): string[] {
  return (["min", "max"] as const).flatMap((bound) => (quotas[bound] ? `${bound} in ${quotas[bound].label}` : []));
}

/** The columns whose headers name a quota. */
export function namedQuotas(table: Table, among: readonly Column[]): QuotaColumns {
  const quotas: { min?: Column; max?: Column } = {};
  for (const bound of ["min", "max"] as const) {
    const named = among.filter(({ header }) => quotaNamed(header) === bound);
    const numeric = named.filter((column) => column.holdsValues);
    const plain = numeric.filter(({ header }) => saysMax(header));
    const found = [plain, numeric].find((columns) => columns.length > 0) ?? named;
    if (found.length > 1) {
      refuse(table.name, `the ${bound} could be in column ${listColumns(found)}; drop the others with --ignore-column`);
    }
    if (found.length === 1) quotas[bound] = found[0];
  }
  return quotas;
}

function quotaColumns(table: Table, roster: Roster, draft: Draft): QuotaColumns {
  const named = namedQuotas(table, table.columns);
  const rest = table.columns.filter((column) => column !== named.min && column !== named.max);
  const id =
    namedIdColumn(table, roster, draft) ??
    rest.find((column) => namesId(column.header) || !column.holdsValues) ??
    rest.at(0);
  const isAside = ({ header }: Column): boolean =>
    saysId(header) || (namesAside(header) && !/^(?:count|total)$/i.test(header));
  const numeric = rest.filter((column) => column !== id && column.holdsValues && !isAside(column));
  if (named.max || (table.hasHeader && draft.options[`${roster.side}Max`] !== undefined)) {
    for (const { label } of named.max && named.min ? [] : numeric) {
      draft.repairs.note(
        "unread-column",
        () => `${table.name}: column ${label} was not read; if it is a quota, call it "Min" or "Max"`,
      );
    }
    return named;
  }
  if (numeric.length === 0) return named;
  if (numeric.length > (named.min ? 1 : 2)) {
    refuse(
      table.name,
      `no header says which of the columns ${listColumns(numeric)} are quotas; call them "Min" and "Max", or drop the others with --ignore-column`,
    );
  }
  const guessed = numeric.length === 2 ? { min: numeric[0], max: numeric[1] } : { ...named, max: numeric[0] };
  draft.repairs.note(
    "quota-columns-assumed",
    () => `${table.name}: no header says "Max", so it was read with ${describeQuotas(guessed).join(" and ")}`,
  );
  return guessed;
}

/** Takes an agent's quotas from a row. A max such as "2-5" gives both. */
export function setQuotas(
  table: Table,
  row: number,
  columns: QuotaColumns,
  roster: Roster,
  agent: Agent,
  draft: Draft,
): void {
  const range = columns.min ? null : /^(\d+) ?(?:[-–]|to) ?(\d+)$/.exec(columns.max?.cell(row) ?? "");
  for (const [i, bound] of (["min", "max"] as const).entries()) {
    const column = range ? columns.max : columns[bound];
    if (!column) continue;
    const [text, place] = [range?.[i + 1] ?? column.cell(row), table.place(row, column)];
    const quota = parseNumber(text);
    if (text === "" || isNoAnswer(text)) {
      if (text !== "") draft.repairs.note("no-answer", () => `${place()}: ${quote(text)} was read as a blank`);
      const isDefaulted = bound === "max" && draft.options[`${roster.side}Max`] === undefined;
      if (isDefaulted)
        draft.repairs.note(
          "blank-quota",
          () => `${place()}: no max is given, so it is 1; --${roster.side}-max changes that`,
        );
    } else if (!Number.isSafeInteger(quota) || quota < 0)
      draft.faults.add(place(), `${quote(text)} is not a whole number from 0 up`);
    else if (mayBeThousands(text))
      draft.faults.add(place(), `${quote(text)} can be read in two ways; write it with digits only`);
    else if ((roster[bound][agent] ??= quota) !== quota)
      draft.faults.add(place(), `${quota} is not the ${bound} that ${roster.places[agent]()} gives`);
  }
}
