import { refuseFile } from "./refusal.js";

const DELIMITERS = ["\t", ",", ";", "|"];
const SAMPLE = { characters: 1_000_000, lines: 200 };
const QUOTED = /(^|[,;\t|]) {0,8}"[^"]*(?:""[^"]*)*"/gm;

/** A line such as `# late answers`. A header may begin with `#` too, but then a delimiter follows. */
export const COMMENT = /^#+ *[^\s,;|#]|^#+ *$/;

export function chosenDelimiter(option: string | undefined): string | undefined {
  if (option === "tab" || option === "\\t") return "\t";
  if (option === "space") return " ";
  if (option === undefined || /^[^"\r\n]$/.test(option)) return option;
  const remedies = [{ option: "delimiter" }];
  return refuseFile("bad-delimiter", "", 'a delimiter is one character, "tab" or "space"', { remedies });
}

/** The first lines that are neither blank nor comments, with one letter in place of each quoted cell. */
export function sampleLines(text: string): string[] {
  const lines = text
    .slice(0, SAMPLE.characters)
    .replace(QUOTED, "$1x")
    .split(/\n+/, SAMPLE.lines)
    .filter((line) => line.trim() !== "");
  const data = lines.filter((line) => !COMMENT.test(line));
  return data.length > 1 ? data : lines;
}

/** The delimiter that most lines hold, and hold equally often. A comma in "4,5" or "Li, Ana" loses a close contest. */
export function likeliestDelimiter(lines: string[]): string | undefined {
  const commasAreText = lines.every((line) => !/(?<!\d),(?! )|,(?![\d ])/.test(line));
  const scores = DELIMITERS.map((delimiter) => {
    const counts = lines.map((line) => count(line, delimiter)).filter((n) => n > 0);
    if (counts.length <= lines.length / 4) return 0;
    return counts.length + commonest(counts).times - (delimiter === "," && commasAreText ? 0.5 : 0);
  });
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : undefined;
}

export function commonest(values: number[]): { value: number; times: number } {
  const seen = new Map<number, number>();
  let best = { value: 0, times: 0 };
  for (const value of values) {
    const times = (seen.get(value) ?? 0) + 1;
    seen.set(value, times);
    if (times > best.times) best = { value, times };
  }
  return best;
}

export function count(text: string, character: string, most = Infinity): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0 && found <= most; at = text.indexOf(character, at + 1)) found++;
  return found;
}
