import { quote } from "@crsm/core";
import { kindNamed } from "../cells/headers.js";
import { isTick, mayBeThousands, parseNumber, parseOrdinal, parseScalePoint } from "../cells/numbers.js";
import { isNoAnswer } from "../cells/text.js";
import type { ValueKind } from "../options.js";
import type { Entries } from "../roster.js";
import type { Column } from "../table/column.js";
import type { Preferences } from "./layout.js";

/** Reads a table's ranks or scores, and then settles which of the two they are. */
export class Values {
  blanks = 0;
  private readonly seen = { number: false, ordinal: false, tick: false, hundreds: false, decimalComma: false };
  private thousands?: { place: string; text: string };
  private readonly legend = new Set<string>();

  constructor(private readonly preferences: Preferences) {}

  /** NaN for a blank, and for a cell that is at fault. */
  read(row: number, column: Column): number {
    const text = column.cell(row);
    const number = text === "" ? NaN : parseNumber(text);
    if (Number.isNaN(number)) return this.readWords(text, row, column);
    this.seen.number = true;
    if (!text.includes(",")) this.seen.hundreds ||= number >= 100;
    else if (!text.includes(".") && mayBeThousands(text))
      this.thousands ??= { place: this.preferences.table.place(row, column)(), text };
    else this.seen.decimalComma = true;
    return number;
  }

  /** Turns the numbers in `lists` into keys, drops what is not acceptable, and says how. `header` may tell the kind. */
  settle(lists: readonly Entries[], header: string, isMatrix = false): string {
    const { table, own, draft } = this.preferences;
    const { number, ordinal, tick, hundreds, decimalComma } = this.seen;
    if (number) draft.numbered.add(own.side);
    if (this.thousands && hundreds && !decimalComma) {
      draft.faults.add(
        this.thousands.place,
        `${quote(this.thousands.text)} can be read in two ways; write it with no comma`,
      );
    }
    if (tick && (number || ordinal))
      draft.faults.add(table.name, "some cells hold ticks and others numbers; use one or the other");
    if (!number && !ordinal) return tick ? "ticks (all tied)" : "no numbers";

    const kind = this.kind(header);
    if (lists.some(({ keys }) => keys.some((key) => key < 0))) {
      const fault = `${table.name}: a ${kind} below 0 was read as not acceptable`;
      for (const { keys } of lists)
        for (const key of keys) if (key < 0) draft.repairs.note("negative-value", () => fault);
    }
    const keepsZero = kind === "rank" && this.zeroComesFirst(lists, isMatrix);
    for (const list of lists) {
      const isKept = (_: number, i: number): boolean => list.keys[i] > 0 || (keepsZero && list.keys[i] === 0);
      list.others = list.others.filter(isKept);
      list.keys = list.keys.filter(isKept).map((key) => (kind === "rank" ? key : -key));
    }
    return kind === "rank" ? "ranks (low is better)" : "scores (high is better, 0 is not acceptable)";
  }

  private readWords(text: string, row: number, column: Column): number {
    const { table, draft } = this.preferences;
    if (text === "" || isNoAnswer(text)) {
      if (text !== "")
        draft.repairs.note("no-answer", () => `${table.place(row, column)()}: ${quote(text)} was read as a blank`);
      this.blanks++;
      return NaN;
    }
    const [ordinal, point] = [parseOrdinal(text), parseScalePoint(text)];
    if (ordinal >= 0) this.seen.ordinal = true;
    else if (point >= 0) this.seen.number = Boolean(this.legend.add(text));
    else if (isTick(text)) return Number((this.seen.tick = true));
    else draft.faults.add(table.place(row, column)(), `${quote(text)} is not a rank or a score`);
    return ordinal >= 0 ? ordinal : point;
  }

  private kind(header: string): ValueKind {
    const { table, own, draft } = this.preferences;
    if (this.seen.ordinal) return "rank";
    const said = [...this.legend, header].map(kindNamed).find(Boolean);
    const kind = draft.options[`${own.side}Values`] ?? said ?? draft.options.values;
    const { values } = draft.options;
    if (values && kind !== values && !draft.options[`${own.side}Values`]) {
      draft.repairs.note(
        "values-overruled",
        () =>
          `${table.name}: its words say ${kind}s, so --values ${values} was not applied to it; --${own.side}-values ${values} would be`,
      );
    }
    const flags = `--values rank if 1 is best, or --values score if high is best (--${own.side}-values for this table alone)`;
    return (
      kind ?? draft.faults.fail(table.name, `nothing says whether these numbers are ranks or scores; give ${flags}`)
    );
  }

  private zeroComesFirst(lists: readonly Entries[], isMatrix: boolean): boolean {
    const { table, draft } = this.preferences;
    const zeros = lists.filter(({ keys }) => keys.length > 0).map(({ keys }) => keys.filter((key) => key === 0).length);
    if (zeros.every((count) => count === 0)) return false;
    if (draft.options.rankZero) return draft.options.rankZero === "first";

    const fillsGaps = isMatrix && this.blanks === 0;
    const countsFromZero =
      zeros.every((count) => count > 0) && (!isMatrix || (!fillsGaps && zeros.every((count) => count === 1)));
    if (!countsFromZero && !(fillsGaps && zeros.some((count) => count !== 1))) {
      draft.faults.fail(
        table.name,
        "a rank of 0 could be the best or mean no rank; give --rank-zero first or --rank-zero blank",
      );
    }
    draft.repairs.note(
      "rank-zero",
      () =>
        `${table.name}: a rank of 0 was read as ${countsFromZero ? "the best" : "a blank"}; --rank-zero changes that`,
    );
    return countsFromZero;
  }
}
