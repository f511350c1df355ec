import { InputError } from "@crsm/core";
import { strFromU8, strToU8, Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import { refuse, refuseOver } from "../refuse.js";
import { megabytes, TABLE_LIMITS } from "../source.js";
import { DAMAGED, SHEET_DATA, SheetTidier } from "./xlsx-sheet.js";

const WORKBOOK = "xl/workbook.xml";
const RELATIONS = "xl/_rels/workbook.xml.rels";
const PART = /^xl\/.*\.xml(\.rels)?$/;
/** Deflate expands a thousandfold at most, so a step of this size cannot overshoot the limit by much. */
const STEP = 16_384;

/** Unpacks a workbook within the limits, tidies its sheets, and packs it again uncompressed for the xlsx library. */
export function checkedWorkbook(name: string, data: Uint8Array): Uint8Array {
  try {
    const parts = unpack(name, data);
    if (!(WORKBOOK in parts)) {
      refuse(name, "this is a zip archive but not an .xlsx workbook; save the spreadsheet as .xlsx or CSV");
    }
    const texts = new Map(Object.entries(parts).map(([path, bytes]) => [path, withWideCharacters(strFromU8(bytes))]));
    paginate(name, texts);
    return zipSync(Object.fromEntries([...texts].map(([path, xml]) => [path, strToU8(xml)])), { level: 0 });
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(name, DAMAGED);
  }
}

/** The library cuts a character reference above U+FFFF down to 16 bits. */
function withWideCharacters(xml: string): string {
  return xml.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (reference, code: string) =>
    Number(`0${code}`) > 0xffff ? String.fromCodePoint(Number(`0${code}`)) : reference,
  );
}

/** Tidies each sheet, and lists its later pages after it as sheets named "?" and the number of rows above them. */
function paginate(name: string, parts: Map<string, string>): void {
  const tidier = new SheetTidier(name);
  const pagesOf = new Map<string, string>();
  const relations = (parts.get(RELATIONS) ?? "").replace(/<(?:\w+:)?Relationship\s[^<>]*>/g, (relation) => {
    const [id, target] = [attribute(relation, "Id"), attribute(relation, "Target")];
    const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
    const xml = parts.get(path) ?? "";
    if (!SHEET_DATA.test(xml)) return relation;
    if (pagesOf.size === TABLE_LIMITS.sheets) refuseOver(name, TABLE_LIMITS.sheets, "sheets");
    const [first, ...later] = tidier.tidy(xml);
    parts.set(path, first.xml);
    const ids = later.map(({ rowsAbove }) => `page${pagesOf.size}-${rowsAbove}`);
    for (const [i, page] of later.entries()) parts.set(`xl/${ids[i]}.xml`, page.xml);
    pagesOf.set(id, later.map(({ rowsAbove }, i) => `<sheet name="?${rowsAbove}" id="${ids[i]}"/>`).join(""));
    return (
      ids
        .map((page) => `<Relationship Id="${page}" Type="${attribute(relation, "Type")}" Target="${page}.xml"/>`)
        .join("") + relation
    );
  });
  parts.set(RELATIONS, relations);
  // A sheet that holds only a chart has no rows, and is left out.
  const listed = (parts.get(WORKBOOK) ?? "").replace(/<((?:\w+:)?sheet)\s[^<>]*>(?:\s*<\/\1>)?/g, (sheet) => {
    const id = attribute(sheet, "id");
    const pages = pagesOf.get(id);
    pagesOf.delete(id);
    return pages === undefined ? "" : sheet + pages;
  });
  parts.set(WORKBOOK, listed);
}

function attribute(tag: string, name: string): string {
  return new RegExp(`[\\s:]${name}=["']([^"']*)`).exec(tag)?.[1] ?? "";
}

/** The sizes that the archive claims give a quick refusal. The true ones are counted as well, since claims can lie. */
function unpack(name: string, data: Uint8Array): Record<string, Uint8Array> {
  const claim = sizeLimit(name);
  unzipSync(data, { filter: (part) => PART.test(part.name) && !claim(part.originalSize) });

  const spend = sizeLimit(name);
  const parts: Record<string, Uint8Array> = {};
  const archive = new Unzip((file) => {
    if (!PART.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, last) => {
      if (error) throw error;
      spend(chunk.length);
      chunks.push(chunk);
      if (last) parts[file.name] = concatenate(chunks);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < data.length; at += STEP) archive.push(data.subarray(at, at + STEP), at + STEP >= data.length);
  return parts;
}

function sizeLimit(name: string): (bytes: number) => true {
  let total = 0;
  return (bytes) =>
    (total += bytes) <= TABLE_LIMITS.unpackedBytes ||
    refuse(name, `unpacks to more than ${megabytes(TABLE_LIMITS.unpackedBytes)}, which is the limit; use CSV`);
}

function concatenate(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
