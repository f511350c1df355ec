import { InputError } from "@crsm/core";

export function refuse(place: string, message: string): never {
  throw new InputError([{ place, message }]);
}

export function refuseOver(place: string, limit: number, things: string): never {
  refuse(place, `more than ${limit.toLocaleString("en")} ${things}, which is the limit`);
}
