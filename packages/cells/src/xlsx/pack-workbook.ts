// The xlsx libraries pack a large sheet in a worker that they make from their own source. That fails under a content
// security policy, and in a bundle that keeps functions' names, so these few parts are written here.
import { zipSync } from "fflate";
import { columnLetters, type OutputSheet } from "../source.js";
import { TextWriter } from "../text-writer.js";
import { escaped } from "./escapes.js";
import { columnWidths, LINE_HEIGHT, pageSetup, printTitles, rowHeight, type Rows } from "./page-layout.js";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** A cell's style is the sum of these. The format for text keeps 007 or =1+1 text even after someone edits the cell. */
const STYLE = { text: 1, bold: 2, wrapped: 4, centred: 8, count: 16 };
const TEXT_FORMAT = 49;
/** From so many cells of text, packing tightly would take longer than all the rest. */
const MANY_CELLS = 100_000;

type LaidOut = OutputSheet & { readonly widths: number[] };

/** Packs sheets that have valid names. The same sheets always give the same bytes. */
export function packWorkbook(sheets: readonly OutputSheet[]): Uint8Array {
  const strings = new Map<string, number>();
  let textCells = 0;
  for (const { titles = [], rows } of sheets)
    for (const row of [titles, ...rows])
      for (const value of row) textCells += Number(value !== null && value !== "" && !Number.isFinite(value));
  const laidOut = sheets.map((sheet) => ({ ...sheet, widths: columnWidths(sheet.rows, sheet.hasFilter) }));
  const parts = [
    ...laidOut.map((sheet, i) => ({
      kind: "worksheet",
      path: `worksheets/sheet${i + 1}.xml`,
      bytes: worksheet(sheet, strings),
    })),
    { kind: "styles", path: "styles.xml", bytes: styles() },
    { kind: "sharedStrings", path: "sharedStrings.xml", bytes: sharedStrings(strings, textCells) },
  ];
  const files = {
    "[Content_Types].xml": contentTypes([{ kind: "sheet.main", path: "workbook.xml" }, ...parts]),
    "_rels/.rels": relations([{ kind: "officeDocument", path: "xl/workbook.xml" }]),
    "xl/workbook.xml": workbook(laidOut),
    "xl/_rels/workbook.xml.rels": relations(parts),
    ...Object.fromEntries(parts.map(({ path, bytes }) => [`xl/${path}`, bytes])),
  };
  return zipSync(files, { level: textCells > MANY_CELLS ? 1 : 4, mtime: new Date(1980, 0, 1, 12) });
}

function xml(...pieces: string[]): Uint8Array {
  return new TextEncoder().encode(DECLARATION + pieces.join(""));
}

function contentTypes(parts: { kind: string; path: string }[]): Uint8Array {
  const type = "application/vnd.openxmlformats";
  return xml(
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    `<Default Extension="rels" ContentType="${type}-package.relationships+xml"/>`,
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...parts.map(
      ({ kind, path }) =>
        `<Override PartName="/xl/${path}" ContentType="${type}-officedocument.spreadsheetml.${kind}+xml"/>`,
    ),
    "</Types>",
  );
}

function relations(parts: { kind: string; path: string }[]): Uint8Array {
  return xml(
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`,
    ...parts.map(
      ({ kind, path }, i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
    ),
    "</Relationships>",
  );
}

function workbook(sheets: LaidOut[]): Uint8Array {
  return xml(
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
    ...sheets.map(({ name }, i) => `<sheet name="${escaped(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`),
    "</sheets><definedNames>",
    ...sheets.flatMap((sheet, i) => {
      const range = filterRange(sheet, "$");
      const named = (name: string, cells: string): string =>
        `<definedName name="_xlnm.${name}" localSheetId="${i}"${name.startsWith("_") ? ' hidden="1"' : ""}>${escaped(cells)}</definedName>`;
      return [
        range ? named("_FilterDatabase", `'${sheet.name}'!${range}`) : "",
        named("Print_Titles", printTitles(sheet.name, sheet.widths, headerRow(sheet))),
      ];
    }),
    "</definedNames></workbook>",
  );
}

function styles(): Uint8Array {
  const cellStyles = Array.from({ length: STYLE.count }, (_, style) => {
    const [format, font] = [style & STYLE.text ? TEXT_FORMAT : 0, style & STYLE.bold ? 1 : 0];
    const across = style & STYLE.centred ? ' horizontal="center"' : "";
    const down = style & STYLE.wrapped ? ' vertical="top" wrapText="1"' : "";
    const alignment = across || down ? `<alignment${across}${down}/>` : "";
    const applied = 'applyNumberFormat="1" applyFont="1" applyAlignment="1"';
    return `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" ${applied}>${alignment}</xf>`;
  });
  const font = '<sz val="11"/><name val="Calibri"/><family val="2"/>';
  return xml(
    `<styleSheet xmlns="${MAIN}"><fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${STYLE.count}">${cellStyles.join("")}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  );
}

/** From 1. */
function headerRow({ titles = [] }: OutputSheet): number {
  return titles.length + 1;
}

function filterRange(sheet: LaidOut, mark = ""): string | undefined {
  const [{ rows, widths, hasFilter }, top] = [sheet, headerRow(sheet)];
  if (!hasFilter || rows.length < 2) return undefined;
  return `${mark}A${mark}${top}:${mark}${columnLetters(widths.length - 1)}${mark}${top + rows.length - 1}`;
}

function worksheet(sheet: LaidOut, strings: Map<string, number>): Uint8Array {
  const [{ titles = [], rows, boldRows = [], widths }, top, filter] = [sheet, headerRow(sheet), filterRange(sheet)];
  const letters = widths.map((_, column) => columnLetters(column));
  const columns = widths.map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`);
  const out = new TextWriter()
    .write(`${DECLARATION}<worksheet xmlns="${MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`)
    .write(
      `<sheetViews><sheetView workbookViewId="0"><pane ySplit="${top}" topLeftCell="A${top + 1}" activePane="bottomLeft" state="frozen"/>`,
    )
    .write(`</sheetView></sheetViews><sheetFormatPr defaultRowHeight="${LINE_HEIGHT}"/>`)
    .write(`${columns.length > 0 ? `<cols>${columns.join("")}</cols>` : ""}<sheetData>`);
  for (const [i, title] of titles.entries())
    out.write(`<row r="${i + 1}">${cell(`A${i + 1}`, title, i === 0 ? STYLE.bold : 0, strings)}</row>`);
  for (const [index, row] of rows.entries()) {
    const height = rowHeight(row, widths);
    const wraps = height > LINE_HEIGHT;
    const rowStyle = (index === 0 || boldRows.includes(index) ? STYLE.bold : 0) + (wraps ? STYLE.wrapped : 0);
    out.write(`<row r="${index + top}"${wraps ? ` ht="${height}" customHeight="1"` : ""}>`);
    row.forEach((value, column) => out.write(cell(`${letters[column]}${index + top}`, value, rowStyle, strings)));
    out.write("</row>");
  }
  return out
    .write(`</sheetData>${filter ? `<autoFilter ref="${filter}"/>` : ""}${pageSetup(widths)}</worksheet>`)
    .finish();
}

function cell(address: string, value: Rows[number][number], rowStyle: number, strings: Map<string, number>): string {
  if (value === null || value === "") return "";
  const opening = (style: number): string => `<c r="${address}"${style > 0 ? ` s="${style}"` : ""}`;
  // At the right, a number would run into the text beside it.
  if (Number.isFinite(value)) return `${opening(rowStyle + STYLE.centred)}><v>${value}</v></c>`;
  const text = String(value);
  const index = strings.get(text) ?? strings.set(text, strings.size).size - 1;
  return `${opening(rowStyle + (/^\p{L}/u.test(text) ? 0 : STYLE.text))} t="s"><v>${index}</v></c>`;
}

/** `count` is that of the cells that refer to a string. */
function sharedStrings(strings: Map<string, number>, count: number): Uint8Array {
  const out = new TextWriter().write(
    `${DECLARATION}<sst xmlns="${MAIN}" count="${count}" uniqueCount="${strings.size}">`,
  );
  for (const text of strings.keys()) out.write(`<si><t xml:space="preserve">${escaped(text)}</t></si>`);
  return out.write("</sst>").finish();
}
