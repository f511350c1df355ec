import { format, getFormatDateInfo, getFormatFromId, getFormatInfo, isValidFormat, tokenize } from "numfmt";
import type { Archive } from "./archive.js";
import { readXml } from "./xml.js";

/** Turns a cell's number into text. A full date notes in `shown` how the sheet shows it. */
export type NumberFormat = (value: number, shown: Map<string, string>) => string;

const DAYS_FROM_1900_TO_1904 = 1462;
const DAYS_FROM_1900_TO_1970 = 25_569;
const SECONDS_IN_DAY = 86_400;
const OPTIONS = { throws: false, nbsp: false };

/** The number format of each cell style. */
export async function readNumberFormats(archive: Archive, path: string, is1904: boolean): Promise<NumberFormat[]> {
  const patterns = new Map<number, string>();
  const styles: number[] = [];
  await readXml(archive, path, {
    open(name, attributes, parent) {
      const id = Number(attributes.get("numFmtId") ?? 0);
      if (name === "numFmt" && parent === "numFmts") patterns.set(id, attributes.get("formatCode") ?? "");
      if (name === "xf" && parent === "cellXfs") styles.push(id);
    },
  });
  const formats = new Map(
    [...new Set(styles)].map((id) => [id, numberFormat(patterns.get(id) ?? getFormatFromId(id), is1904)]),
  );
  return styles.map((id) => formats.get(id) ?? general);
}

/** A spreadsheet shows 15 digits, so 0.1 + 0.2 ties with 0.3 there. */
export function general(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

/** The number that a cell would hold for a date that is written out, as strict Office Open XML has it. */
export function dateToNumber(text: string, is1904: boolean): number {
  const isTime = /^T?\d\d:/.test(text);
  const dated = isTime ? `1970-01-01T${text.replace("T", "")}` : text;
  const days = Date.parse(/T[\d:.]+$/.test(dated) ? `${dated}Z` : dated) / 1000 / SECONDS_IN_DAY;
  return isTime ? days : days + DAYS_FROM_1900_TO_1970 - (is1904 ? DAYS_FROM_1900_TO_1904 : 0);
}

/** A format is followed where it makes a name of a number. Rounding would make false ties, and a unit no number. */
export function numberFormat(pattern: string, is1904: boolean): NumberFormat {
  if (!pattern || !isValidFormat(pattern)) return general;
  const { isDate, isPercent } = getFormatInfo(pattern);
  if (isDate) return dateFormat(pattern, is1904 ? DAYS_FROM_1900_TO_1904 : 0);
  if (isPercent) return (value) => `${general(Number((100 * value).toPrecision(15)))}%`;
  if (!makesIds(pattern)) return general;
  return (value) => (Number.isInteger(value) && value >= 0 ? format(pattern, value, OPTIONS).trim() : general(value));
}

function dateFormat(pattern: string, shift: number): NumberFormat {
  const { year, month, day } = getFormatDateInfo(pattern);
  const show = (value: number): string => format(pattern, year || month || day ? value + shift : value, OPTIONS).trim();
  if (!(year && month && day)) return show;
  return (value, shown) => {
    const text = isoDate(value + shift);
    if (!shown.has(text) && show(value) !== text) shown.set(text, show(value));
    return text;
  };
}

function isoDate(days: number): string {
  const date = new Date(1000 * Math.round((days - DAYS_FROM_1900_TO_1970) * SECONDS_IN_DAY));
  if (Number.isNaN(date.getTime())) return "#NUM!";
  return date
    .toISOString()
    .replace("T", " ")
    .replace(/( 00:00:00)?\.000Z$/, "");
}

/** Whether a format pads whole numbers with zeros, or puts a word before them: `00000`, `000-000` or `"Room "0`. */
function makesIds(pattern: string): boolean {
  const tokens = tokenize(pattern);
  const end = tokens.findIndex(({ type }) => type === "BREAK");
  const section = end < 0 ? tokens : tokens.slice(0, end);
  if (section.some(({ type }) => ["POINT", "GROUP", "SCALE", "EXP", "SLASH"].includes(type))) return false;
  const first = section.findIndex(({ type }) => ["ZERO", "HASH", "GENERAL"].includes(type));
  const hasWord = section
    .slice(0, Math.max(0, first))
    .some(({ type, value }) => ["STRING", "ESCAPED"].includes(type) && /\p{L}/u.test(value));
  return hasWord || section.filter(({ type }) => type === "ZERO").length > 1;
}
