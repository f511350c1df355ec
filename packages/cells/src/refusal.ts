import { type FaultCode, type FaultDetails, InputError } from "@crsm/core";

export const UNLESS_PLAIN =
  "; more is read only from plain CSV: UTF-8, up to 16 columns, all rows equally long, no comments or empty lines";

/** Stops at a fault that leaves a file unreadable, or unwritable. */
export function refuseFile(code: FaultCode, place: string, message: string, details: FaultDetails = {}): never {
  throw new InputError([{ place, message, code, ...details }]);
}

export function refuseTooMany(place: string, limit: number, things: string, unless = ""): never {
  refuseFile("too-large", place, `more than ${limit.toLocaleString("en")} ${things}, which is the limit${unless}`);
}
