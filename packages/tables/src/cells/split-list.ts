import type { Names } from "../table/roster.js";

const SEPARATOR = /([\n;|>,=])/;
const OPENS = /^[([{]+/;
const CLOSES = /[)\]}]{1,3}$/;

/**
 * Cuts "Art; Biology = Latin" or "Art, (Biology, Latin)" into ties, best first. A known name stays whole, whatever
 * punctuation it holds. Where no names are known yet, a comma separates only if nothing else does.
 */
export function splitList(cell: string, names: Names): string[][] {
  if (names.has(cell)) return [[cell]];
  const isKnown = names.earlier > 0;
  const text = spacedOut(withoutOuterBrackets(outOfBraces(cell)), names);
  const hasStronger = /[\n;|>]/.test(text);
  const parts = text.split(isKnown || !hasStronger ? SEPARATOR : /([\n;|>=])/);
  const ties: string[][] = [];
  let inBrackets = false;
  for (let from = 0; from < parts.length; from += 2) {
    const isTied = inBrackets || parts[from - 1] === "=" || (hasStronger && parts[from - 1] === ",");
    const to = lastPart(parts, from, names);
    const { name, opens, closes } = unwrap(
      parts
        .slice(from, to + 1)
        .join("")
        .trim(),
      names,
    );
    if (name !== "" && isTied && ties.length > 0) ties[ties.length - 1].push(name);
    else if (name !== "") ties.push([name]);
    inBrackets = (inBrackets || opens) && !closes;
    from = to;
  }
  return ties;
}

/** Moodle writes a list as {Art} {Biology}. */
function outOfBraces(cell: string): string {
  return /^\{[^{},]*\}(?: ?\{[^{},]*\})+$/.test(cell) ? cell.slice(1, -1).replace(/\} ?\{/g, ";") : cell;
}

/** A program writes a list as [Art, [Biology, Latin]]. */
function withoutOuterBrackets(cell: string): string {
  if (!cell.startsWith("[")) return cell;
  let end = 1;
  for (let depth = 1; depth > 0 && end < cell.length; end++)
    depth += Number(cell[end] === "[") - Number(cell[end] === "]");
  return end === cell.length && cell.endsWith("]") ? cell.slice(1, -1) : cell;
}

/** Spaces separate codes, as in "c1 c4 c2", where nothing else does. */
function spacedOut(text: string, names: Names): string {
  if (SEPARATOR.test(text)) return text;
  const words = text.split(/\s+/);
  const isCode = (word: string): boolean => (names.earlier > 0 ? names.has(unwrap(word, names).name) : /\d/.test(word));
  return words.filter(isCode).length > words.length / 2 ? words.join(";") : text;
}

/** Where the longest known name that starts at `parts[from]` ends. */
function lastPart(parts: string[], from: number, names: Names): number {
  for (let to = Math.min(parts.length - 1, from + 2 * (names.longestName - 1)); to > from; to -= 2) {
    if (
      names.has(
        unwrap(
          parts
            .slice(from, to + 1)
            .join("")
            .trim(),
          names,
        ).name,
      )
    )
      return to;
  }
  return from;
}

/** Takes a name out of its tie's brackets, its quotation marks and its numbering. */
function unwrap(piece: string, names: Names): { name: string; opens: boolean; closes: boolean } {
  if (names.has(piece)) return { name: piece, opens: false, closes: false };
  const opened = piece.replace(OPENS, "");
  const closes = CLOSES.test(opened) && opened.split(/[)\]}]/).length > opened.split(/[([{]/).length;
  const inner = (closes ? opened.slice(0, -1) : opened).trim();
  const name = names.has(inner) ? inner : inner.replace(/^\d+[.)] +/, "").replace(/^(["'])(.*)\1$/, "$2");
  return { name, opens: opened !== piece, closes };
}
