import { quote } from "@crsm/core";

/** Beyond this many pairs, a program outgrows the solver's memory. */
export const MOST_EDGES = 300_000;

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  const listed = `${choices
    .slice(0, -1)
    .map((choice) => quote(choice))
    .join(", ")} or ${quote(choices.at(-1))}`;
  throw new RangeError(`${name} must be ${listed}, not ${quote(value)}`);
}

export function checkTimeLimit(timeLimit: unknown): void {
  if (typeof timeLimit === "number" && timeLimit >= 0) return;
  throw new RangeError(`timeLimit must be a number of seconds from 0 up, not ${quote(timeLimit)}`);
}
