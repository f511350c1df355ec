/** What a guesser is given, and what it gives back. */
import type { FaultCode, Remedy } from "@crsm/core";
import type { RowKind, TableOptions } from "../options.js";
import type { Trait } from "../people/trait.js";
import type { Place } from "../problems.js";
import type { ColumnReading, ColumnRole, TableLayout, TablePurpose, TableReading } from "../reading/reading.js";
import { together } from "../remedies/remedy.js";
import { type Column, listColumns, without } from "../table/column.js";
import type { Names } from "../table/roster.js";
import type { Table } from "../table/table.js";

/** A table in which the agents of `own` rank those of `other`, or get their quotas. Nothing here changes. */
export interface Context {
  readonly table: Table;
  readonly purpose: TablePurpose;
  /** The columns to which no option has given a role, but for those of the ids. */
  readonly columns: readonly Column[];
  /** The names that earlier tables gave. */
  readonly own: Names;
  readonly other: Names;
  readonly options: TableOptions;
  /** The layout and the columns of ids, where options name them. */
  readonly layout?: TableLayout;
  readonly ownId?: Column;
  readonly otherId?: Column;
  /** What options say that rows are, by their numbers. */
  readonly declared: ReadonlyMap<number, RowKind>;
  /** Whether the table for `purpose`, or else any other table, holds this text. */
  readonly isMentioned: (text: string, purpose?: TablePurpose) => boolean;
  readonly hasTable: (purpose: TablePurpose) => boolean;
  /** The columns of side A that options ask to mix by, and those that look as if they could be. */
  readonly traits: readonly Trait[];
  readonly likelyTraits: () => readonly Trait[];
}

/** Proposes the readings that a table could have, if any. It knows of no other guesser. */
export type Guesser = (context: Context) => Guess[];

/** One answer to a doubt, and the options that give it. */
export interface Answer {
  readonly label: string;
  readonly remedies: readonly Remedy[];
}

/** A question if it has `answers`, and else a warning. `remedies` are those that no answer gives. */
export type Doubt = { readonly at: Place; readonly message: string; readonly remedies?: readonly Remedy[] } & (
  | { readonly code: FaultCode; readonly answers: readonly Answer[] }
  | { readonly code: string; readonly answers?: undefined }
);

export function answer(label: string, option: string, value: string | number | boolean, effect?: string): Answer {
  return { label, remedies: [{ option, value, ...(effect && { effect }) }] };
}

export function ignoring(columns: readonly Column[]): Remedy[] {
  const names = columns.map(({ name }) => name);
  const values = names.length > 1 && !names.some((name) => name.includes(" + ")) ? [names.join(" + ")] : names;
  return values.map((value) => ({ option: "ignoreColumn", value }));
}

/** Questions and warnings, gathered while a guess is made. */
export class Doubts {
  readonly doubts: Doubt[] = [];

  /** The guess goes on with the first answer. */
  ask(at: Place, code: FaultCode, message: string, answers: readonly Answer[], remedies?: readonly Remedy[]): void {
    this.doubts.push({ at, code, message, answers, remedies });
  }

  warn(at: Place, code: string, message: string, remedies?: readonly Remedy[]): void {
    this.doubts.push({ at, code, message, remedies });
  }
}

/** One way to read a table, and the evidence for it. */
export class Guess extends Doubts {
  readonly roles = new Map<Column, Omit<ColumnReading, "index" | "header">>();
  readonly evidence: string[] = [];
  weight = 0;
  /** The header or question that may say whether the values are ranks or scores. */
  title = "";
  /** The program whose export it is. That settles every column, and what the values mean. */
  dialect?: TableReading["dialect"];

  constructor(
    private readonly context: Context,
    readonly layout: TableReading["layout"],
  ) {
    super();
  }

  /** A sign weighs from 1, if most layouts would show it too, to 9, if no other would. */
  because(weight: number, sign: string): this {
    this.weight += weight;
    this.evidence.push(sign);
    return this;
  }

  assign(
    column: Column | undefined,
    role: ColumnRole,
    details?: Omit<ColumnReading, "index" | "header" | "role">,
  ): this {
    if (column?.parts.length)
      column.parts.forEach((part, i) => this.roles.set(part, { role, rank: i + 1, ...details }));
    else if (column) this.roles.set(column, { role, ...details });
    return this;
  }

  withRole(...roles: ColumnRole[]): Column[] {
    return [...this.roles].flatMap(([column, { role }]) => (roles.includes(role) ? column : []));
  }

  /** The columns that have no role yet. */
  get rest(): Column[] {
    return without(this.context.columns, [...this.roles.keys()]);
  }

  /** The one column that holds `what`. Among several, it is a question. */
  pick(columns: readonly Column[], what: string, others: readonly Answer[] = []): Column | undefined {
    const answers = columns.slice(0, MOST_ANSWERS).map((column) => ({
      label: column.label,
      remedies: [{ ...together(ignoring(without(columns, [column]))), effect: `keeps ${column.label}` }],
    }));
    const message = `${what} could be in column ${listColumns(columns)}; leave out the others`;
    if (columns.length > 1) this.ask(this.context.table.place(), "ambiguous-column", message, [...answers, ...others]);
    for (const column of columns.slice(1)) this.assign(column, "ignore");
    return columns.at(0);
  }
}

const MOST_ANSWERS = 8;
