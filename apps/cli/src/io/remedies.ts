import type { Fault, Remedy } from "@crsm/core";

/** A fault's or a warning's message, followed by its remedies as flags that can be pasted into a shell. */
export function withRemedies({ message, remedies = [] }: Pick<Fault, "message" | "remedies">): string {
  message = message.replace(/^the option (\w+)/, (_, option: string) => flagOf(option));
  if (remedies.length === 0) return message;
  return `${message}${/[.?!]$/.test(message) ? " Use" : "; use"} ${remedies.map(describe).join(remedies.some(({ effect, gives }) => effect ?? gives) ? "; or " : ", or ")}`;
}

/** `--a-id` for the option `aId`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function describe(remedy: Remedy): string {
  const { effect, gives } = remedy;
  const clauses = [effect, gives && `gives ${gives}`].filter(Boolean);
  return clauses.length === 0 ? flagsOf(remedy) : `${flagsOf(remedy)}, which ${clauses.join(" and ")}`;
}

function flagsOf({ option, value, also = [] }: Remedy): string {
  const own = value === undefined || value === true ? flagOf(option) : `${flagOf(option)} ${forShell(String(value))}`;
  return [own, ...also.map(flagsOf)].join(" ");
}

/** Double quotes work in every shell, Windows' too, but leave some characters their meaning. */
function forShell(text: string): string {
  if (/^[\w.-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
