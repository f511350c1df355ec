import readXlsxFile from "read-excel-file/universal";
import { refuse } from "../refuse.js";
import type { Sheet } from "../source.js";
import { checkedWorkbook } from "./xlsx-parts.js";
import { DAMAGED } from "./xlsx-sheet.js";

export async function parseWorkbook(name: string, data: Uint8Array): Promise<Sheet[]> {
  const archive = checkedWorkbook(name, data).buffer as ArrayBuffer;
  const pages: { sheet: string; data?: unknown[][] }[] = await readXlsxFile(archive, { trim: false }).catch(() =>
    refuse(name, DAMAGED),
  );
  const sheets: Sheet[] = [];
  for (const { sheet, data = [] } of pages) {
    const rowsAbove = Number(/^\?(\d{1,7})$/.exec(sheet)?.[1] ?? 0);
    if (rowsAbove === 0 || sheets.length === 0) sheets.push({ name: sheet, rows: [] });
    const { rows } = sheets[sheets.length - 1];
    while (data.length > 0 && rows.length < rowsAbove) rows.push([]);
    for (const row of data) rows.push(row.map(cellText));
  }
  return sheets;
}

function cellText(value: unknown): string {
  if (typeof value === "string") return value;
  // A spreadsheet shows 15 digits, so 0.1 + 0.2 ties with 0.3 there.
  if (typeof value === "number") return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return value instanceof Date ? dateText(value) : "";
}

function dateText(date: Date): string {
  const rounded = new Date(Math.round(date.getTime() / 1000) * 1000);
  if (Number.isNaN(rounded.getTime())) return "#NUM!";
  return rounded
    .toISOString()
    .replace("T", " ")
    .replace(/( 00:00:00)?\.000Z$/, "");
}
