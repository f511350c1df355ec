import { InvalidArgumentError, Option } from "commander";

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Expected a whole number from 0 up.");
  return Number(text);
}

export function amount(text: string): number {
  if (!/^(\d{1,9}(\.\d*)?|\.\d+)$/.test(text)) throw new InvalidArgumentError("Expected a number from 0 up.");
  return Number(text);
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function finiteNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("Expected a number.");
  return Number(text);
}

/** A flag that names a file, and may be repeated. */
export function fileFlag(flag: string, description: string): Option {
  return new Option(`${flag} <file>`, description).argParser(repeated);
}
