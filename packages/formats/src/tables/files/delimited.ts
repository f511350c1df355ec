import { CsvError, type InfoRecord, type Options, parse } from "csv-parse/sync";
import { refuse, refuseOver } from "../refuse.js";
import { TABLE_LIMITS } from "../source.js";

const DELIMITERS = ["\t", ",", ";", "|"];
const SAMPLE = { characters: 1_000_000, lines: 200 };
const QUOTED = /(^|[,;\t|]) {0,8}"[^"]*(?:""[^"]*)*"/gm;

/** Splits CSV or TSV into rows. A blank line stays a row, so that rows keep their numbers. */
export function parseDelimited(
  name: string,
  whole: string,
  options: { delimiter?: string; verbatim?: boolean },
): string[][] {
  const declared = /^"?sep=([^\r\n"])"?[,;\t]*(?:\r\n?|\n)/i.exec(whole);
  const text = withoutBlankEnd(whole.slice(declared?.[0].length ?? 0), options.verbatim ? "\r\n" : "\r\n ,;\t");
  const lines = sampleLines(text);
  const delimiter = chosenDelimiter(options.delimiter) ?? declared?.[1] ?? likeliestDelimiter(lines);
  checkSize(name, text, delimiter);

  if (!text.includes('"')) return text === "" ? [] : text.split(/\r\n?|\n/).map((line) => line.split(delimiter));

  // The parser is slow on rows that differ in length from its first, so it is given a first row of the usual length.
  const usual = `""${delimiter.repeat(commonest(lines.map((line) => count(line, delimiter))).value)}\n`;
  const settings = { delimiter, record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true, trim: false };
  const padded = !options.verbatim && /(?:^|[,;\t|]) +"|" +(?:$|[,;\t|])/m.test(text);
  return parseRows(name, usual + text, { ...settings, trim: padded }).slice(1);
}

function parseRows(name: string, text: string, settings: Options): string[][] {
  try {
    // Blank lines are short rows too, so the parser skips them, and they are put back here.
    const rows: string[][] = [];
    const keep = (row: string[], { records, empty_lines }: InfoRecord): null => {
      while (rows.length < records + empty_lines - 1) rows.push([""]);
      rows.push(row);
      return null;
    };
    parse(text, { ...settings, skip_empty_lines: true, on_record: keep });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // A quotation mark inside a cell, as in Robert "Bob" Li, is harmless. One left open swallows rows.
    if (error.code === "INVALID_OPENING_QUOTE") return parseRows(name, text, { ...settings, relax_quotes: true });
    const fault =
      'a cell opens with a quotation mark (") but does not end with one; inside such a cell, write it twice';
    return refuse(`${name}, row ${Number(error.records) + Number(error.empty_lines)}`, fault);
  }
}

function chosenDelimiter(option: string | undefined): string | undefined {
  if (option === "tab" || option === "\\t") return "\t";
  if (option === undefined || /^[^"\r\n]$/.test(option)) return option;
  return refuse("--delimiter", 'give one character, or "tab"');
}

/** Drops the lines at the end that hold only `blanks`: a sheet may have a million of them. */
function withoutBlankEnd(text: string, blanks: string): string {
  let end = text.length;
  while (end > 0 && blanks.includes(text[end - 1])) end--;
  while (end > 0 && end < text.length && !"\r\n".includes(text[end])) end++;
  return text.slice(0, end);
}

function sampleLines(text: string): string[] {
  const lines = text
    .slice(0, SAMPLE.characters)
    .replace(QUOTED, "$1x")
    .split(/[\r\n]+/, SAMPLE.lines);
  return lines.filter((line) => line.trim() !== "");
}

/** The delimiter that most lines hold, and hold equally often. A comma in "4,5" or "Li, Ana" loses a close contest. */
function likeliestDelimiter(lines: string[]): string {
  const commasAreText = lines.every((line) => !/(?<!\d),(?! )|,(?![\d ])/.test(line));
  const scores = DELIMITERS.map((delimiter) => {
    const counts = lines.map((line) => count(line, delimiter)).filter((n) => n > 0);
    if (counts.length <= lines.length / 4) return 0;
    return counts.length + commonest(counts).times - (delimiter === "," && commasAreText ? 0.5 : 0);
  });
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : ",";
}

function commonest(values: number[]): { value: number; times: number } {
  const seen = new Map<number, number>();
  let best = { value: 0, times: 0 };
  for (const value of values) {
    const times = (seen.get(value) ?? 0) + 1;
    seen.set(value, times);
    if (times > best.times) best = { value, times };
  }
  return best;
}

function count(text: string, character: string, most = Infinity): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0 && found <= most; at = text.indexOf(character, at + 1)) found++;
  return found;
}

function checkSize(name: string, text: string, delimiter: string): void {
  const { rows, cells } = TABLE_LIMITS;
  if (count(text, "\n", rows) > rows || count(text, "\r", rows) > rows) refuseOver(name, rows, "rows");
  if (count(text, delimiter, cells) > cells) refuseOver(name, cells, "cells");
}
