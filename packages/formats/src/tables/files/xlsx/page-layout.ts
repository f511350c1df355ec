import type { Feature } from "write-excel-file/universal";

type Value = string | number | null;

interface Layout {
  readonly name: string;
  readonly widths: readonly number[];
}

/** In characters. A header wraps at `header`, so that a column of numbers stays narrow. */
const WIDTH = { least: 8, header: 16, most: 70, margin: 3 };
/** How many characters fit across a page at full size. Type that is shrunk beyond `mostShrunk` cannot be read. */
const PAGE = { portrait: 90, landscape: 130, mostShrunk: 1.6 };

export function columnWidths(rows: readonly (readonly Value[])[]): number[] {
  const widths: number[] = [];
  for (const [index, row] of rows.entries()) {
    for (const [column, value] of row.entries()) {
      const length = Math.min(lengthOf(value), index === 0 ? WIDTH.header : WIDTH.most);
      widths[column] = Math.max(widths[column] ?? WIDTH.least, length + WIDTH.margin);
    }
  }
  return widths;
}

export function fitsOnLine(value: Value, width: number): boolean {
  return typeof value !== "string" || (lengthOf(value) + WIDTH.margin <= width && !value.includes("\n"));
}

/** A character of Chinese, Japanese or Korean is as wide as two others. */
function lengthOf(value: Value): number {
  const text = String(value ?? "");
  return text.length + (text.match(/[\u2e80-\ud7a3\uff01-\uff60]/g)?.length ?? 0);
}

/** Fits each sheet to the width of the page. One that is too wide for that repeats its first column on each page. */
export function printSetup(sheets: readonly Layout[]): Feature<Blob> {
  const titles = sheets.map(({ name, widths }, index) => {
    const sheet = `'${name.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")}'`;
    const ranges = `${pagesAcross(widths) > 1 ? `${sheet}!$A:$A,` : ""}${sheet}!$1:$1`;
    return `<definedName name="_xlnm.Print_Titles" localSheetId="${index}">${ranges}</definedName>`;
  });
  return {
    files: {
      transform: {
        "xl/workbook.xml": {
          transform: (xml) => xml.replace("<definedNames/>", () => `<definedNames>${titles.join("")}</definedNames>`),
        },
        "xl/worksheets/sheet{id}.xml": {
          transform: (xml, _, { sheetIndex }) =>
            xml
              .replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
              .replace(/<\/sheetData>|<sheetData\/>/, (end) => end + pageSetup(sheets[sheetIndex].widths)),
        },
      },
    },
  };
}

function pageSetup(widths: readonly number[]): string {
  const orientation = sum(widths) > PAGE.portrait ? "landscape" : "portrait";
  return (
    '<printOptions gridLines="1"/>' +
    '<pageMargins left="0.5" right="0.5" top="0.75" bottom="0.75" header="0.3" footer="0.3"/>' +
    `<pageSetup fitToWidth="${pagesAcross(widths)}" fitToHeight="0" orientation="${orientation}"/>` +
    "<headerFooter><oddHeader>&amp;L&amp;A</oddHeader><oddFooter>&amp;R&amp;P / &amp;N</oddFooter></headerFooter>"
  );
}

function pagesAcross(widths: readonly number[]): number {
  return Math.max(1, Math.ceil(sum(widths) / (PAGE.landscape * PAGE.mostShrunk)));
}

function sum(widths: readonly number[]): number {
  return widths.reduce((total, width) => total + width, 0);
}
