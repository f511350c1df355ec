import {
  type CellAddress,
  type Fault,
  type FaultCode,
  Faults,
  InputError,
  type Remedy,
  type Warning,
} from "@crsm/core";

/** A place in words, and as a cell. It is worked out only for a message. */
export type Place = () => { readonly place: string; readonly cell?: CellAddress };

export const NOWHERE: Place = () => ({ place: "" });

export function inFile(file: string): Place {
  return () => ({ place: file, cell: { file } });
}

export function faultAt<Code extends string>(
  at: Place,
  code: Code,
  message: string,
  remedies: readonly Remedy[] = [],
): Fault<Code> {
  return { ...at(), code, message, ...(remedies.length > 0 && { remedies }) };
}

export function refuse(at: Place, code: FaultCode, message: string, remedies?: readonly Remedy[]): never {
  throw new InputError([faultAt(at, code, message, remedies)]);
}

export function refuseOver(at: Place, limit: number, things: string): never {
  refuse(at, "too-large", `more than ${limit.toLocaleString("en")} ${things}, which is the limit`);
}

/** Gathers faults and warnings. The warnings of one code become one, which describes its first case. */
export class Problems {
  private readonly faults = new Faults();
  private readonly kinds = new Map<string, { count: number; cases?: number; first: Fault<string> }>();

  fault(at: Place, code: FaultCode, message: string, remedies?: readonly Remedy[]): void {
    const fault = faultAt(at, code, message, remedies);
    this.faults.add(fault.place, message, fault);
  }

  /** `describe` is called for the first case only. A message that lists its `cases` itself gives their number. */
  warn(at: Place, code: string, describe: string | (() => string), remedies?: readonly Remedy[], cases?: number): void {
    const kind = this.kinds.get(code);
    if (kind) kind.count++;
    else {
      const first = faultAt(at, code, typeof describe === "string" ? describe : describe(), remedies);
      this.kinds.set(code, { count: 1, cases, first });
    }
  }

  throwIfAny(): void {
    this.faults.throwIfAny();
  }

  warnings(): Warning[] {
    return [...this.kinds].map(([code, { count, cases, first }]) => {
      const { place, message, ...details } = first;
      const more = count > 1 ? ` (and ${(count - 1).toLocaleString("en")} more like it)` : "";
      return { ...details, code, count: cases ?? count, message: `${place && `${place}: `}${message}${more}` };
    });
  }
}
