import { printable } from "@crsm/core";

/** JSON that is safe to print: `JSON.stringify` leaves some characters that a terminal would obey. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(/[^\n -~]+/g, printable);
}
