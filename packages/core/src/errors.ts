/** One thing wrong with an input: where it is, and what is wrong there. */
export interface Fault {
  /** For example `line 4, a "Ana", field "min"`. Empty when the fault concerns the input as a whole. */
  readonly place: string;
  readonly message: string;
}

/** A repair made to an input, named and counted. */
export interface Warning {
  /** A stable name for the kind of repair, such as `one-way-entry`. */
  readonly code: string;
  readonly count: number;
  readonly message: string;
}

/** The input is at fault, not the program. The message lists the faults, one a line. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly faults: readonly Fault[];
  /** How many further faults were found and left off the list. */
  readonly omitted: number;

  constructor(faults: readonly Fault[] | string, omitted = 0) {
    const listed = typeof faults === "string" ? [{ place: "", message: faults }] : faults;
    const lines = listed.map(({ place, message }) => (place ? `${place}: ${message}` : message));
    if (omitted > 0) lines.push(`... and ${omitted} more`);
    super(lines.join("\n"));
    this.faults = listed;
    this.omitted = omitted;
  }
}

/** A proposal step broke the rules of the step interface. */
export class StepError extends Error {
  override readonly name = "StepError";
}

const MOST_LISTED = 20;

/** Gathers faults, so that one error can report them together. */
export class Faults {
  private readonly listed: Fault[] = [];
  private omitted = 0;

  /** `source` is the name of the file, if there is one. It begins every place. */
  constructor(private readonly source = "") {}

  add(place: string, message: string): void {
    if (this.listed.length < MOST_LISTED) this.listed.push(this.fault(place, message));
    else this.omitted++;
  }

  /** Stops at a fault that makes the rest of the input unreadable. */
  fail(place: string, message: string): never {
    throw new InputError([...this.listed, this.fault(place, message)], this.omitted);
  }

  throwIfAny(): void {
    if (this.listed.length > 0) throw new InputError(this.listed, this.omitted);
  }

  private fault(place: string, message: string): Fault {
    return { place: [this.source, place].filter(Boolean).join(", "), message };
  }
}
