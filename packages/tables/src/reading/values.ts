import { quote, type Remedy, type SideName } from "@crsm/core";
import { namesAnyScore } from "../cells/headers.js";
import { plainPreference } from "../cells/hotcrp.js";
import { isValue, mayBeThousands } from "../cells/numbers.js";
import { type CellKind, ValueReader } from "../cells/values.js";
import type { Place, Problems } from "../problems.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import type { FittedTable } from "./fit.js";
import type { MarketDraft } from "./market.js";
import type { TableReading } from "./reading.js";
import { byNumbers, byPoints, type DoubtfulCells, SAFE_SCORE } from "./scoring.js";

/** The key of a cell that rules its pair out. That of a blank is NaN. */
export const VETO = Infinity;

type Meaning = Pick<TableReading, "values" | "rankZero" | "scale" | "veto"> &
  Partial<Pick<TableReading, "layout" | "dialect">>;

const LOWER_BAR = { option: "minScore", effect: "sets the lowest score that is acceptable" };
const NOT_FINITE = /^[+-]?(?:nan|inf(?:inity)?|∞|[\d.]+e\+?\d{3,})$/i;

/** The values of a table of preferences. Side A's tell the market what they are worth as scores. */
export function valuesIn({ table, reading }: FittedTable, columns: readonly Column[], market: MarketDraft): Values {
  if (reading.purpose !== "aPrefs") return new Values(table, columns, reading, market.problems);
  const least =
    market.settings.minScore ?? (columns.some(({ header }) => namesAnyScore(header)) ? -Infinity : undefined);
  return new Values(table, columns, reading, market.problems, reading.values === "score" ? least : undefined, market);
}

/** Turns the cells of a table's ranks or scores into keys, of which lower is better. */
export class Values {
  blanks = 0;
  private readonly reader: ValueReader;
  private readonly seen = new Set<CellKind | "hundreds" | "decimal-comma" | "zero" | "graded">();
  /** NaN where it is not known, or the cell must be counted or reported each time. */
  private readonly keyOfCode: Float64Array;
  private readonly doubtful: DoubtfulCells = {};
  private thousands?: { place: Place; text: string };
  private zeros?: { place: Place; count: number };
  private negatives = 0;
  private percentUnit?: number;
  private takesDecimals = false;

  /** `least` is the lowest acceptable number; without it, those above 0 are. `market` is given for side A's. */
  constructor(
    private readonly table: Table,
    private readonly columns: readonly Column[],
    private readonly meaning: Meaning,
    private readonly problems: Problems,
    private readonly least?: number,
    private readonly market?: MarketDraft,
  ) {
    this.reader = new ValueReader(meaning.scale, meaning.veto);
    this.keyOfCode = new Float64Array(table.grid.shared.length).fill(NaN);
  }

  key(row: number, column: Column, code = column.code(row)): number {
    if (code >= this.keyOfCode.length) return this.keyOfDecimal(code - this.keyOfCode.length, row, column);
    return Number.isNaN(this.keyOfCode[code]) ? this.learn(row, column, code) : this.keyOfCode[code];
  }

  /** Remembers a text's key, unless each of its cells counts in a warning. */
  private learn(row: number, column: Column, code: number): number {
    const { negatives } = this;
    const key = this.read(row, column);
    if (this.negatives === negatives) this.keyOfCode[code] = key;
    return key;
  }

  /** A decimal that the grid has parsed needs no text, unless it is to be reported or noted. */
  private keyOfDecimal(index: number, row: number, column: Column): number {
    const { least, meaning } = this;
    const number = this.table.grid.decimals[index];
    const isUsual = this.takesDecimals && (number < 100 || this.seen.has("hundreds")) && Math.abs(number) <= SAFE_SCORE;
    if (isUsual && least !== undefined) return number >= least ? -number : VETO;
    if (isUsual && number > 0) return -number;
    this.takesDecimals = meaning.values === "score" && !meaning.scale && !meaning.veto?.some(isValue);
    return this.read(row, column);
  }

  private read(row: number, column: Column): number {
    const text = this.meaning.dialect === "hotcrp" ? plainPreference(column.cell(row)) : column.cell(row);
    if (text === undefined) return VETO;
    const kind = this.reader.read(text);
    const { number } = this.reader;
    this.seen.add(kind);
    if (kind === "number" || kind === "point") return this.keyOfNumber(number, text, row, column);
    if (kind === "veto") return VETO;
    if (kind === "word" || kind === "ordinal" || kind === "tick") return number;
    this.blanks++;
    if (kind === "blank") return NaN;
    const place = this.table.place(row, column);
    if (kind === "no-answer") {
      this.problems.warn(place, "no-answer", () => `${quote(text)} was read as a blank`);
      if (NOT_FINITE.test(text)) this.doubtful.notANumber ??= { text, place };
    } else if (NOT_FINITE.test(text)) {
      const message = `${quote(text)} is not a finite number; write one, or leave the cell blank`;
      this.problems.fault(place, "bad-value", message, this.isPriority ? [] : [{ option: "veto", value: text }]);
    } else {
      const veto = this.isPriority ? [] : [{ option: "veto", value: text }];
      const remedies: Remedy[] = text.startsWith("#") ? [] : [{ option: "scale" }, ...veto];
      const expected = this.meaning.scale ? "on the scale" : "a rank or a score";
      this.problems.fault(place, "bad-value", `${quote(text)} is not ${expected}`, remedies);
    }
    return NaN;
  }

  /** Reports what only all the cells together show, and says in words how they were read. */
  finish(side: SideName): string {
    const { seen, problems, thousands } = this;
    const { values, rankZero, scale = [] } = this.meaning;
    const [place, hasNumbers] = [this.table.place(), seen.has("number") || seen.has("point")];
    if (thousands && seen.has("hundreds") && !seen.has("decimal-comma")) {
      const message = `${quote(thousands.text)} can be read in two ways; write it with no comma`;
      problems.fault(thousands.place, "ambiguous-number", message);
    }
    const kinds = [
      seen.has("tick") && "ticks",
      seen.has("word") && "words",
      (hasNumbers || seen.has("ordinal")) && "numbers",
    ];
    const [first, second] = kinds.filter((kind) => kind !== false);
    if (second)
      problems.fault(place, "mixed-values", `some cells hold ${first} and others ${second}; use one or the other`);
    if (hasNumbers && (!values || (values === "score" && seen.has("ordinal")))) {
      const message = "nothing says whether these numbers are ranks or scores";
      problems.fault(place, "ranks-or-scores", message, [{ option: `${side}Values` }]);
    }
    if (seen.has("zero") && !rankZero)
      problems.fault(place, "rank-zero", "a rank of 0 could be the best or mean no rank", [{ option: "rankZero" }]);

    this.noteScores(first);
    if (first === "words") return `words (${scale.map((tie) => tie.map(quote).join(" = ")).join(" > ")})`;
    if (first !== "numbers") return first ? "ticks (all tied)" : "no numbers";
    if (!hasNumbers || values !== "score") return "ranks (low is better)";
    const { least } = this;
    const zero = this.market?.settings.unlisted ? ", 0 is as a blank" : ", 0 is not acceptable";
    const bar = least === undefined ? zero : least > -Infinity ? `, acceptable from ${least}` : "";
    return `scores (high is better${bar})`;
  }

  private get isPriority(): boolean {
    return this.least !== undefined && !this.market;
  }

  private noteScores(kind?: string): void {
    const { market, meaning, seen, zeros } = this;
    if (!market) return;
    const { points } = market.settings;
    if (kind === "words" && points !== undefined) market.scoring = byPoints(points, meaning.scale ?? []);
    // With nothing but 1 and 0, the 1 is a tick.
    const areTicks = !seen.has("graded") && this.least === undefined && !meaning.dialect;
    if (kind !== "numbers" || meaning.values !== "score" || areTicks) return;
    market.hasScores = true;
    market.scoring = byNumbers(this.doubtful);
    if (!zeros || meaning.layout !== "pairs" || meaning.dialect || market.settings.unlisted) return;
    const message = `a pair with a score of 0 is not acceptable${zeros.count > 1 ? ` (and ${(zeros.count - 1).toLocaleString("en")} more like it)` : ""}`;
    this.problems.warn(
      zeros.place,
      "zero-score",
      message,
      [{ option: "minScore", value: 0, effect: "accepts such pairs" }],
      zeros.count,
    );
  }

  private keyOfNumber(written: number, text: string, row: number, column: Column): number {
    const { values, rankZero } = this.meaning;
    const number = text.endsWith("%") ? written / (this.percentUnit ??= this.unitOfPercentages()) : written;
    if (!text.includes(",")) {
      if (number >= 100) this.seen.add("hundreds");
    } else if (text.includes(".") || !mayBeThousands(text)) this.seen.add("decimal-comma");
    else this.thousands ??= { place: this.table.place(row, column), text };

    if (number !== 0 && number !== 1) this.seen.add("graded");
    if (this.least === undefined ? number > 0 : number >= this.least) {
      const size = Math.abs(number);
      if (size > (this.doubtful.largest?.size ?? SAFE_SCORE))
        this.doubtful.largest = { size, place: this.table.place(row, column) };
      return values === "score" ? 0 - number : number;
    }
    if (this.least !== undefined) return VETO;
    if (number < 0) {
      const message = `a ${values ?? "number"} below 0 was read as not acceptable`;
      const isVeto = this.market !== undefined && values === "score";
      this.problems.warn(this.table.place(row, column), "negative-value", message, isVeto ? [LOWER_BAR] : []);
      this.negatives++;
      // As a mere blank, the option unlisted would accept it after all.
      if (isVeto) return VETO;
    } else if (values === "rank") this.seen.add("zero");
    else (this.zeros ??= { place: this.table.place(row, column), count: 0 }).count++;
    return number === 0 && values === "rank" && rankZero === "first" ? 0 : NaN;
  }

  /** Beside 85%, the number 0.9 is 90%, and so is 90. */
  private unitOfPercentages(): number {
    const reader = new ValueReader();
    const isAboveOne = (cell: string): boolean =>
      !cell.endsWith("%") && reader.read(cell) === "number" && reader.number > 1;
    return this.columns.some((column) => column.texts.some(isAboveOne)) ? 1 : 100;
  }
}
