type Value = string | number | null;
export type Rows = readonly (readonly Value[])[];

/** In characters. A header wraps at `header`, so that a column of numbers stays narrow. */
const WIDTH = { least: 8, header: 16, most: 70, margin: 3, button: 2 };
/** How many characters fit across a page in type that is shrunk, but can still be read. */
const PAGE = { portrait: 115, landscape: 210 };
export const LINE_HEIGHT = 15;
const TALLEST_ROW = 409;

export function columnWidths(rows: Rows, hasFilter = false): number[] {
  const widths: number[] = [];
  for (const [index, row] of rows.entries()) {
    for (const [column, value] of row.entries()) {
      const button = index === 0 && hasFilter ? WIDTH.button : 0;
      const length = Math.min(lengthOf(value), index === 0 ? WIDTH.header : WIDTH.most) + button;
      widths[column] = Math.max(widths[column] ?? WIDTH.least, length + WIDTH.margin);
    }
  }
  return widths;
}

/** In points. Not every program fits a row to its wrapped text, so the height is written out. */
export function rowHeight(row: readonly Value[], widths: readonly number[]): number {
  let most = 1;
  row.forEach((value, column) => {
    if (typeof value === "string") most = Math.max(most, linesOf(value, widths[column] - WIDTH.margin));
  });
  return Math.min(most * LINE_HEIGHT, TALLEST_ROW);
}

function linesOf(text: string, room: number): number {
  return sum(text.split("\n").map((line) => Math.max(1, Math.ceil(lengthOf(line) / room))));
}

/** A character of Chinese, Japanese or Korean is as wide as two others. */
function lengthOf(value: Value): number {
  const text = String(value ?? "");
  return text.length + (text.match(/[\u2e80-\ud7a3\uff01-\uff60]/g)?.length ?? 0);
}

/** What every page repeats: the titles and the header, and the first column if the sheet is too wide for one page. */
export function printTitles(name: string, widths: readonly number[], headerRow: number): string {
  return `${pagesAcross(widths) > 1 ? `'${name}'!$A:$A,` : ""}'${name}'!$1:$${headerRow}`;
}

/** Fits a sheet to the width of the page, and puts its name and the page's number on it. */
export function pageSetup(widths: readonly number[]): string {
  const orientation = sum(widths) > PAGE.portrait ? "landscape" : "portrait";
  return (
    '<printOptions gridLines="1"/>' +
    '<pageMargins left="0.5" right="0.5" top="0.75" bottom="0.75" header="0.3" footer="0.3"/>' +
    `<pageSetup fitToWidth="${pagesAcross(widths)}" fitToHeight="0" orientation="${orientation}"/>` +
    "<headerFooter><oddHeader>&amp;L&amp;A</oddHeader><oddFooter>&amp;R&amp;P / &amp;N</oddFooter></headerFooter>"
  );
}

function pagesAcross(widths: readonly number[]): number {
  return Math.max(1, Math.ceil(sum(widths) / PAGE.landscape));
}

function sum(widths: readonly number[]): number {
  return widths.reduce((total, width) => total + width, 0);
}
