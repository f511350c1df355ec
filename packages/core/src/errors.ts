/* eslint-disable @typescript-eslint/unified-signatures -- Only the overloads that take any code are deprecated. */
import type { FaultCode } from "./fault-codes.js";
import { printable } from "./text.js";

/** An option that would settle a fault. Each front end words it in its own way: as a flag, or as a button. */
export interface Remedy {
  /** The library's name for it, such as `aId`. */
  readonly option: string;
  /** Absent where only the user can know it. */
  readonly value?: string | number | boolean;
  /** What it would do, such as `reads the numbers as ranks`. */
  readonly effect?: string;
  /** Other options that must be given with it. */
  readonly also?: readonly Remedy[];
  /** What came of trying it, such as `84 students, 12 courses, 200 places`. */
  readonly gives?: string;
}

/** Where in a table a fault lies. Rows and columns count from 1. */
export interface CellAddress {
  readonly file?: string;
  readonly sheet?: string;
  readonly row?: number;
  readonly column?: number;
}

/** What a program needs to act on a fault. */
export interface FaultDetails<Code extends string = FaultCode> {
  /** A stable name for the kind of fault, such as `unknown-id`. Every fault in an `InputError` has one. */
  readonly code?: Code;
  readonly remedies?: readonly Remedy[];
  readonly cell?: CellAddress;
}

/** One thing wrong with an input: where it is, and what is wrong there. */
export interface Fault<Code extends string = FaultCode> extends FaultDetails<Code> {
  /** For example `line 4, a "Ana", field "min"`. Empty when the fault concerns the input as a whole. */
  readonly place: string;
  readonly message: string;
}

/** A repair made to an input, named and counted. */
export interface Warning extends FaultDetails<string> {
  /** A stable name for the kind of repair, such as `one-way-entry`. */
  readonly code: string;
  readonly count: number;
  readonly message: string;
}

/** Lets `instanceof` know the errors of every copy of this package, such as its ESM and CommonJS builds. */
const KIND = Symbol.for("@crsm/core/error");

function isOfKind(value: unknown, type: object, base: object, kind: string): boolean {
  if (type !== base) return Object[Symbol.hasInstance].call(type, value);
  return (value as { [KIND]?: string } | null | undefined)?.[KIND] === kind;
}

function describe({ place, message, remedies = [] }: Fault): string {
  const written = ({ option, value, also = [] }: Remedy): string =>
    [value === undefined ? option : `${option}: ${printable(JSON.stringify(value))}`, ...also.map(written)].join(
      " with ",
    );
  const options = remedies.map(written);
  return `${place && `${place}: `}${message}${options.length > 0 ? ` (option ${options.join(", or ")})` : ""}`;
}

/** The input is at fault, not the program. The message lists the faults, one a line. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly faults: readonly Fault[];
  /** How many further faults were found and left off the list. */
  readonly omitted: number;

  constructor(faults: readonly Fault[] | string, omitted?: number);
  /** @deprecated Give each fault a `FaultCode`, which is all that readers of `faults` expect. */
  constructor(faults: readonly Fault<string>[] | string, omitted?: number);
  constructor(faults: readonly Fault<string>[] | string, omitted = 0) {
    const listed = typeof faults === "string" ? [{ place: "", message: faults }] : (faults as readonly Fault[]);
    const lines = listed.map(describe);
    if (omitted > 0) lines.push(`... and ${omitted} more`);
    super(lines.join("\n"));
    this.faults = listed.map((fault) => ({ ...fault, code: fault.code ?? "bad-input" }));
    this.omitted = omitted;
    Object.defineProperty(this, KIND, { value: "input" });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isOfKind(value, this, InputError, "input");
  }
}

/** A proposal step broke the rules of the step interface. */
export class StepError extends Error {
  override readonly name = "StepError";

  constructor(...args: Parameters<ErrorConstructor>) {
    super(...args);
    Object.defineProperty(this, KIND, { value: "step" });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isOfKind(value, this, StepError, "step");
  }
}

const MOST_LISTED = 20;

/** Gathers faults, so that one error can report them together. */
export class Faults {
  private readonly listed: Fault[] = [];
  private omitted = 0;

  /** `source` is the name of the file, if there is one. It begins every place. */
  constructor(private readonly source = "") {}

  add(place: string, message: string, details?: FaultDetails): void;
  /** @deprecated Give it a `FaultCode`. */
  add(place: string, message: string, details?: FaultDetails<string>): void;
  add(place: string, message: string, details?: FaultDetails<string>): void {
    if (this.listed.length < MOST_LISTED) this.listed.push(this.fault(place, message, details));
    else this.omitted++;
  }

  /** Stops at a fault that makes the rest of the input unreadable. */
  fail(place: string, message: string, details?: FaultDetails): never;
  /** @deprecated Give it a `FaultCode`. */
  fail(place: string, message: string, details?: FaultDetails<string>): never;
  fail(place: string, message: string, details?: FaultDetails<string>): never {
    throw new InputError([...this.listed, this.fault(place, message, details)], this.omitted);
  }

  throwIfAny(): void {
    if (this.listed.length > 0) throw new InputError(this.listed, this.omitted);
  }

  private fault(place: string, message: string, details?: FaultDetails<string>): Fault {
    return { place: [this.source, place].filter(Boolean).join(", "), message, ...(details as FaultDetails) };
  }
}
