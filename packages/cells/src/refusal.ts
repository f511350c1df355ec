import { type FaultCode, type FaultDetails, InputError } from "@crsm/core";

/** Stops at a fault that leaves a file unreadable, or unwritable. */
export function refuseFile(code: FaultCode, place: string, message: string, details: FaultDetails = {}): never {
  throw new InputError([{ place, message, code, ...details }]);
}

export function refuseTooMany(place: string, limit: number, things: string): never {
  refuseFile("too-large", place, `more than ${limit.toLocaleString("en")} ${things}, which is the limit`);
}
