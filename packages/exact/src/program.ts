/** A constant plus columns with their coefficients. A column may come more than once. */
export interface Sum {
  readonly constant: number;
  readonly terms: readonly (readonly [column: number, coefficient: number])[];
}

export const ZERO: Sum = { constant: 0, terms: [] };
export const ONE: Sum = { constant: 1, terms: [] };

export function constant(value: number): Sum {
  return { constant: value, terms: [] };
}

export function total(parts: readonly Sum[]): Sum {
  const sum = { constant: 0, terms: [] as Sum["terms"][number][] };
  for (const part of parts) {
    sum.constant += part.constant;
    for (const term of part.terms) sum.terms.push(term);
  }
  return sum;
}

export function times(factor: number, { constant, terms }: Sum): Sum {
  return { constant: factor * constant, terms: terms.map(([column, coefficient]) => [column, factor * coefficient]) };
}

export function sumOf(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

export function valueAt({ constant, terms }: Sum, values: ArrayLike<number>): number {
  return terms.reduce((value, [column, coefficient]) => value + coefficient * values[column], constant);
}

/** An integer program to maximise, with a solution to start from. Columns run from 0 to `upper`; rows are compressed. */
export interface ProgramData {
  readonly gain: number[];
  /** The constant of the objective. */
  offset: number;
  readonly upper: number[];
  readonly isInteger: number[];
  /** The binary columns that go far to decide the others, and that a dive rounds first. */
  readonly leading: number[];
  readonly start: number[];
  readonly rowLower: number[];
  readonly rowUpper: number[];
  readonly rowStarts: number[];
  readonly columns: number[];
  readonly coefficients: number[];
}

/** A program whose solutions stand for matchings. */
export interface Model {
  readonly program: Program;
  /** For each edge, 1 if it is matched. */
  readonly matched: readonly Sum[];
  /** For each optional limit of side B, 1 if it has anybody. */
  readonly runs?: ReadonlyMap<number, Sum>;
}

/** Builds a large program piece by piece, with pauses between. */
export type Building<M extends Model> = Generator<undefined, M>;

export function loadIn({ matched }: Model, edges: readonly number[]): Sum {
  return total(edges.map((edge) => matched[edge]));
}

export class OutOfTime extends Error {}

/** Builds a program along with a known solution, and checks each row against that solution as it comes. */
export class Program {
  readonly data: ProgramData = {
    gain: [],
    offset: 0,
    upper: [],
    isInteger: [],
    leading: [],
    start: [],
    rowLower: [],
    rowUpper: [],
    rowStarts: [0],
    columns: [],
    coefficients: [],
  };

  /** A large program takes seconds to build. Past the `deadline`, adding a row throws OutOfTime. */
  constructor(private readonly deadline: number) {}

  binary(startsTrue: boolean): Sum {
    return this.column(1, true, Number(startsTrue));
  }

  leadingBinary(startsTrue: boolean): Sum {
    this.data.leading.push(this.data.start.length);
    return this.binary(startsTrue);
  }

  continuous(upper: number, start: number): Sum {
    return this.column(upper, false, start);
  }

  /** One column that equals `sum`, for use in many rows. */
  abbreviate(sum: Sum, upper: number): Sum {
    const column = this.continuous(upper, this.valueAtStart(sum));
    this.require(0, total([sum, times(-1, column)]), 0);
    return column;
  }

  maximise({ constant, terms }: Sum): void {
    this.data.offset += constant;
    for (const [column, coefficient] of terms) this.data.gain[column] += coefficient;
  }

  valueAtStart(sum: Sum): number {
    return valueAt(sum, this.data.start);
  }

  atMost(smaller: Sum, larger: Sum): void {
    this.require(-Infinity, total([smaller, times(-1, larger)]), 0);
  }

  require(lower: number, sum: Sum, upper: number): void {
    if (Date.now() >= this.deadline) throw new OutOfTime();
    const value = this.valueAtStart(sum);
    if (value < lower || value > upper) throw new Error("the integer program excludes a matching that it must allow");
    const merged = new Map<number, number>();
    for (const [column, coefficient] of sum.terms) merged.set(column, (merged.get(column) ?? 0) + coefficient);
    const { data } = this;
    // The order of a row steers the solver, and must not depend on how the edges are numbered.
    for (const column of Int32Array.from(merged.keys()).sort()) {
      const coefficient = merged.get(column);
      if (!coefficient) continue;
      data.columns.push(column);
      data.coefficients.push(coefficient);
    }
    if (data.columns.length === data.rowStarts.at(-1)) return;
    data.rowStarts.push(data.columns.length);
    data.rowLower.push(lower - sum.constant);
    data.rowUpper.push(upper - sum.constant);
  }

  private column(upper: number, isInteger: boolean, start: number): Sum {
    const { data } = this;
    data.gain.push(0);
    data.upper.push(upper);
    data.isInteger.push(Number(isInteger));
    return { constant: 0, terms: [[data.start.push(start) - 1, 1]] };
  }
}
