import { quote } from "@crsm/core";

/** For each option, the least whole number that it may be, or its type. */
type Expected = Readonly<Record<string, number | "boolean" | "object">>;

/** A check that tries nothing passes everything, so no option may be misspelt or out of range. */
export function checkOptions(name: string, options: unknown, expected: Expected): void {
  if (typeof options !== "object" || options === null)
    throw new RangeError(`${name} must be an object, not ${quote(options)}`);
  for (const [option, value] of Object.entries(options)) {
    if (!Object.hasOwn(expected, option))
      throw new RangeError(`there is no ${quote(option)} in ${name}; there are ${Object.keys(expected).join(", ")}`);
    const kind = expected[option];
    const isRight = typeof kind === "number" ? Number.isSafeInteger(value) && value >= kind : typeof value === kind;
    if (value !== undefined && !isRight)
      throw new RangeError(`${option} must be ${inWords(kind)}, not ${quote(value)}`);
  }
}

function inWords(kind: Expected[string]): string {
  if (typeof kind === "string") return kind === "boolean" ? "true or false" : "an object";
  return kind === -Infinity ? "a whole number" : `a whole number from ${kind} up`;
}
