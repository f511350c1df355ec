import type { Fault, Remedy } from "@crsm/core";

/** A fault's or a warning's message, followed by its remedies as flags that can be pasted into a shell. */
export function withRemedies({ message, remedies = [] }: Pick<Fault, "message" | "remedies">): string {
  if (remedies.length === 0) return message;
  return `${message}${/[.?!]$/.test(message) ? " Use" : "; use"} ${remedies.map(describe).join(remedies.some(({ effect }) => effect) ? "; or " : ", or ")}`;
}

/** `--a-id` for the option `aId`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function describe({ option, value, effect }: Remedy): string {
  const flag = flagOf(option);
  const words = value === undefined || value === true ? flag : `${flag} ${forShell(String(value))}`;
  return effect === undefined ? words : `${words}, which ${effect}`;
}

/** Double quotes work in every shell, Windows' too, but leave some characters their meaning. */
function forShell(text: string): string {
  if (/^[\w.-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
