import { type Fault, InputError } from "@crsm/core";
import { counted } from "@crsm/report";

/** The faults of bad input. Any other error is the program's own, and is thrown on. */
export function faultsIn(error: unknown): Fault[] {
  if (!(error instanceof InputError)) throw error;
  const more = {
    place: "",
    code: "bad-input" as const,
    message: `there are ${counted(error.omitted, "more problem")}`,
  };
  return [...error.faults, ...(error.omitted > 0 ? [more] : [])];
}
