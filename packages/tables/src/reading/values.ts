import { quote, type Remedy, type SideName } from "@crsm/core";
import { mayBeThousands } from "../cells/numbers.js";
import { type CellKind, ValueReader } from "../cells/values.js";
import type { Place, Problems } from "../problems.js";
import type { Column } from "../table/column.js";
import type { Table } from "../table/table.js";
import type { TableReading } from "./reading.js";

/** The key of a cell that rules its pair out. That of a blank is NaN. */
export const VETO = Infinity;

type Meaning = Pick<TableReading, "values" | "rankZero" | "scale" | "veto">;

/** Turns the cells of a table's ranks or scores into keys, of which lower is better. */
export class Values {
  blanks = 0;
  private readonly reader: ValueReader;
  private readonly seen = new Set<CellKind | "hundreds" | "decimal-comma" | "zero">();
  /** NaN where it is not known, or the cell must be counted or reported each time. */
  private readonly keyOfCode: Float64Array;
  private thousands?: { place: Place; text: string };
  private percentUnit?: number;

  /** With `keepsAll`, as for a priority, 0 and what is below it are numbers like any other. */
  constructor(
    private readonly table: Table,
    private readonly columns: readonly Column[],
    private readonly meaning: Meaning,
    private readonly problems: Problems,
    private readonly keepsAll = false,
  ) {
    this.reader = new ValueReader(meaning.scale, meaning.veto);
    this.keyOfCode = new Float64Array(table.codeCount).fill(NaN);
  }

  key(row: number, column: Column): number {
    const code = column.code(row);
    if (Number.isNaN(this.keyOfCode[code])) this.keyOfCode[code] = this.read(row, column);
    return this.keyOfCode[code];
  }

  private read(row: number, column: Column): number {
    const text = column.cell(row);
    const kind = this.reader.read(text);
    const { number } = this.reader;
    this.seen.add(kind);
    if (kind === "number" || kind === "point") return this.keyOfNumber(number, text, row, column);
    if (kind === "veto") return VETO;
    if (kind === "word" || kind === "ordinal" || kind === "tick") return number;
    this.blanks++;
    if (kind === "blank") return NaN;
    const place = this.table.place(row, column);
    if (kind === "no-answer") this.problems.warn(place, "no-answer", () => `${quote(text)} was read as a blank`);
    else {
      const veto = this.keepsAll ? [] : [{ option: "veto", value: text }];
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

    if (first === "words") return `words (${scale.map((tie) => tie.map(quote).join(" = ")).join(" > ")})`;
    if (first !== "numbers") return first ? "ticks (all tied)" : "no numbers";
    if (!hasNumbers || values !== "score") return "ranks (low is better)";
    return `scores (high is better${this.keepsAll ? "" : ", 0 is not acceptable"})`;
  }

  private keyOfNumber(written: number, text: string, row: number, column: Column): number {
    const { values, rankZero } = this.meaning;
    const number = text.endsWith("%") ? written / (this.percentUnit ??= this.unitOfPercentages()) : written;
    if (!text.includes(",")) {
      if (number >= 100) this.seen.add("hundreds");
    } else if (text.includes(".") || !mayBeThousands(text)) this.seen.add("decimal-comma");
    else this.thousands ??= { place: this.table.place(row, column), text };

    if (number > 0 || this.keepsAll) return values === "score" ? -number : number;
    if (number < 0) {
      const message = `a ${values ?? "number"} below 0 was read as not acceptable`;
      this.problems.warn(this.table.place(row, column), "negative-value", message);
    } else if (values === "rank") this.seen.add("zero");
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
