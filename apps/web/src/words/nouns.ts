import type { Nouns } from "@crsm/report";

/** For tables whose headers do not say what they hold. */
export const PLAIN_NOUNS: Nouns = { a: { one: "person", many: "people" }, b: { one: "option", many: "options" } };
