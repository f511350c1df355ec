import { InputError } from "@crsm/core";
import { strFromU8, strToU8, Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import { refuse } from "../refuse.js";
import { megabytes, TABLE_LIMITS } from "../source.js";
import { DAMAGED, SheetTidier } from "./xlsx-sheet.js";

const PART = /^xl\/.*\.xml(\.rels)?$/;
/** Deflate expands a thousandfold at most, so a step of this size cannot overshoot the limit by much. */
const STEP = 16_384;

/** Unpacks a workbook within the limits, tidies its sheets, and packs it again uncompressed for the xlsx library. */
export function checkedWorkbook(name: string, data: Uint8Array): Uint8Array {
  try {
    const parts = unpack(name, data);
    if (!("xl/workbook.xml" in parts)) {
      refuse(name, "this is a zip archive but not an .xlsx workbook; save the spreadsheet as .xlsx or CSV");
    }
    const tidier = new SheetTidier(name);
    for (const [path, bytes] of Object.entries(parts)) {
      // The library cuts a character reference above U+FFFF down to 16 bits.
      const xml = strFromU8(bytes).replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (reference, code: string) =>
        Number(`0${code}`) > 0xffff ? String.fromCodePoint(Number(`0${code}`)) : reference,
      );
      parts[path] = strToU8(/[<:]sheetData\b/.test(xml) ? tidier.tidy(xml) : xml);
    }
    return zipSync(parts, { level: 0 });
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(name, DAMAGED);
  }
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
