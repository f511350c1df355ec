import { quote, type Warning } from "@crsm/core";
import { refuseFile, refuseTooMany } from "../refusal.js";
import { columnLetters, type Sheet, TABLE_LIMITS } from "../source.js";
import { Archive } from "./archive.js";
import { unescaped } from "./escapes.js";
import { readNumberFormats } from "./number-formats.js";
import { readSharedStrings } from "./strings.js";
import { type Workbook, WorksheetReader } from "./worksheet.js";
import { isTrue, readXml } from "./xml.js";

interface Relation {
  readonly id?: string;
  /** The last word of its type, such as `worksheet`. */
  readonly kind: string;
  readonly path: string;
}

interface Contents {
  readonly sheets: { name: string; id?: string; hidden: boolean }[];
  is1904: boolean;
  /** Whether the writer asks the next program to calculate the formulas. */
  asksForCalculation: boolean;
}

/** Reads the sheets of an xlsx workbook, one stream after another. */
export async function readWorkbook(name: string, data: Uint8Array): Promise<{ sheets: Sheet[]; warnings: Warning[] }> {
  const archive = new Archive(name, data);
  const path = pathOf(archive, await readRelations(archive, ""), "officeDocument", "xl/workbook.xml");
  if (path === undefined || !/(^|\/)(xl\/.*|workbook[^/]*)\.xml$/i.test(path)) {
    const message = "this is a zip archive but not an .xlsx workbook; save the spreadsheet as .xlsx or CSV";
    refuseFile("unsupported-workbook", name, message);
  }
  const { sheets, is1904, asksForCalculation } = await readContents(archive, path);
  if (sheets.length > TABLE_LIMITS.sheets) refuseTooMany(name, TABLE_LIMITS.sheets, "sheets");
  const relations = await readRelations(archive, path);
  const strings = pathOf(archive, relations, "sharedStrings", "xl/sharedStrings.xml");
  const styles = pathOf(archive, relations, "styles", "xl/styles.xml");
  const workbook: Workbook = {
    archive,
    is1904,
    strings: strings === undefined ? [] : await readSharedStrings(archive, strings),
    formats: styles === undefined ? [] : await readNumberFormats(archive, styles, is1904),
    used: { rows: 0, cells: 0 },
  };

  const read = [];
  for (const sheet of sheets) {
    const relation = relations.find(({ id }) => id === sheet.id) ?? archive.refuseDamaged();
    const reader = new WorksheetReader(workbook);
    await readXml(archive, relation.path, reader);
    // A sheet that holds only a chart has no cells, and is left out.
    if (reader.hasCells) read.push({ ...sheet, reader });
  }
  const isCalculated = !asksForCalculation || read.some(({ reader }) => reader.hasOtherResults);
  return {
    sheets: read.map((sheet) => sheet.reader.finish(sheet.name, sheet.hidden, !isCalculated)),
    warnings: asksForCalculation && isCalculated ? read.flatMap((sheet) => doubtZeros(name, sheet)) : [],
  };
}

/** Among formulas with other results a 0 may be true, or may stand for one that the writer was not given. */
function doubtZeros(file: string, { name, reader: { zeros } }: { name: string; reader: WorksheetReader }): Warning[] {
  return zeros.slice(0, 1).map(({ row, column, formula }) => ({
    code: "formula-not-recalculated",
    count: zeros.length,
    cell: { file, sheet: name, row: row + 1, column: column + 1 },
    message:
      `${file}, sheet ${quote(name)}, cell ${columnLetters(column)}${row + 1}: the formula ${quote(formula)} was read ` +
      "as 0, which may be a placeholder; to be sure, open the workbook in a spreadsheet program and save it",
  }));
}

async function readContents(archive: Archive, path: string): Promise<Contents> {
  const contents: Contents = { sheets: [], is1904: false, asksForCalculation: false };
  await readXml(archive, path, {
    open(name, attributes, parent) {
      if (name === "workbookPr" && parent === "workbook") contents.is1904 = isTrue(attributes.get("date1904"));
      if (name === "calcPr") contents.asksForCalculation = isTrue(attributes.get("fullCalcOnLoad"));
      if (name !== "sheet" || parent !== "sheets") return;
      const hidden = /hidden/i.test(attributes.get("state") ?? "");
      contents.sheets.push({ name: unescaped(attributes.get("name") ?? ""), id: attributes.get("id"), hidden });
    },
  });
  return contents;
}

/** The parts that a part refers to. The archive itself is the part "". */
async function readRelations(archive: Archive, part: string): Promise<Relation[]> {
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const path = `${folder}_rels/${part.slice(folder.length)}.rels`;
  const relations: Relation[] = [];
  if (!archive.has(path)) return relations;
  await readXml(archive, path, {
    open(name, attributes) {
      if (name !== "Relationship") return;
      const kind = attributes.get("Type")?.split("/").at(-1) ?? "";
      relations.push({ id: attributes.get("Id"), kind, path: resolved(folder, attributes.get("Target") ?? "") });
    },
  });
  return relations;
}

function resolved(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (/^[/\\]/.test(target) ? target : folder + target).split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

function pathOf(archive: Archive, relations: Relation[], kind: string, usual: string): string | undefined {
  const named = relations.filter((relation) => relation.kind === kind).map(({ path }) => path);
  return [...named, usual].find((path) => archive.has(path));
}
