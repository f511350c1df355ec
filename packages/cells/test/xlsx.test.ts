import { readFileSync } from "node:fs";
import { Random } from "@crsm/core";
import { readSheets, writeWorkbook } from "@crsm/cells";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { seeds } from "../../../test/support/markets.js";
import { sweep } from "../../../test/support/tier.js";
import { expectReadOrRefused, mutate } from "../../../test/support/mutate.js";
import { rawWorkbook } from "./xlsx-support.js";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.xlsx`, import.meta.url));
const read = (data) => readSheets({ name: "f", data });
const sheetOf = async (data) => (await read(data)).sheets[0];
const textOf = ({ rows }) => rows.map((row) => row.join("|")).join("/");
const row = (...texts) => `<row>${texts.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join("")}</row>`;

/** The workbook with some of its parts rewritten. */
function edited(data, edits) {
  const parts = unzipSync(data);
  for (const [path, edit] of Object.entries(edits)) parts[path] = strToU8(edit(strFromU8(parts[path])));
  return zipSync(parts, { level: 1 });
}
const withSheet = (cells, after = "", before = "") =>
  edited(rawWorkbook(""), {
    "xl/sheet.xml": () => `<worksheet>${before}<sheetData>${cells}</sheetData>${after}</worksheet>`,
  });
const withWorkbook = (data, element) =>
  edited(data, { "xl/workbook.xml": (xml) => xml.replace("<sheets>", `${element}<sheets>`) });

const RESPONSES = "Name|1st choice|2nd choice/Ana|Art|Law/Bo|Art|Law/Cy|Law|Music";

test.each([
  ["cdata", 0, RESPONSES],
  ["part-name-case", 0, RESPONSES],
  ["zip64", 0, RESPONSES],
  ["date1904", 0, "Ana|2027-03-01|2027-03-02"],
  ["merged-choice", 0, "Ana|Art|Law/Bo|Art|Music"],
  ["merged-min", 1, "Art|1|2/Law|1|2/Music|1|3"],
  ["mixed-percentages", 2, "Ana|85%/Bo|90%/Cy|70%"],
  ["times-as-names", 0, "Ana|9:00|10:30"],
  ["zero-padded-ids", 0, "/00007|"],
  ["uncalculated-formula", 1, "Art|0|#UNCALCULATED!"],
])("the workbook %s reads as it is shown", async (name, sheet, text) => {
  expect(textOf((await read(fixture(name))).sheets[sheet])).toContain(text);
});

describe("a number", () => {
  const formatted = (pattern, value) =>
    edited(withSheet(`<row><c s="1"><v>${value}</v></c></row>`), {
      "xl/styles.xml": () =>
        `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${pattern}'/></numFmts>` +
        '<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>',
    });

  test.each([
    ["000\\-000", 42, "000-042"],
    ['"S"0000', 7, "S0007"],
    ['"Room "0', 7, "Room 7"],
    ["00", 2.5, "2.5"],
    ["0.0", 3.46, "3.46"],
    ["#,##0", 12345, "12345"],
    ['0 "seats"', 20, "20"],
    ["0%", 0.856, "85.6%"],
    ["0.00%", 0.07, "7%"],
    ["h:mm AM/PM", 0.5625, "1:30 PM"],
    ["[h]:mm", 1.5, "36:00"],
    ["ddd hh:mm", 46447.375, "Mon 09:00"],
    ["d.m.yyyy", 46447, "2027-03-01"],
    ["m/d/yy h:mm", 46447.375, "2027-03-01 09:00:00"],
    ["[[nonsense", 5, "5"],
  ])("in the format %s, such as %d, reads %s", async (pattern, value, text) => {
    expect(textOf(await sheetOf(formatted(pattern, value)))).toBe(text);
  });

  test("that is a date keeps how it is shown", async () => {
    expect((await sheetOf(formatted("d.m.yyyy", 46447))).shown).toEqual(new Map([["2027-03-01", "1.3.2027"]]));
  });

  test.each([
    ["ddd", 44985, "Mon"],
    ["[h]:mm", 1.5, "36:00"],
  ])("in the format %s counts days, but not hours, from 1904 if the workbook does", async (pattern, value, text) => {
    expect(textOf(await sheetOf(withWorkbook(formatted(pattern, value), '<workbookPr date1904="true"/>')))).toBe(text);
  });
});

test.each([
  [
    "rich text, without its pronunciation",
    "<is><r><t>Fine </t></r><r><t>Art</t></r><rPh><t>x</t></rPh></is>",
    "inlineStr",
    "Fine Art",
  ],
  ["entities and a comment", "<is><t>R&amp;D<!-- <c> --> &#x41;</t></is>", "inlineStr", "R&D A"],
  ["a truth value", "<v>1</v>", "b", "TRUE"],
  ["a date that is written out", "<v>2027-03-01T09:00:00</v>", "d", "2027-03-01 09:00:00"],
])("a cell may hold %s", async (_, content, type, text) => {
  expect(textOf(await sheetOf(withSheet(`<row>\n  <c t="${type}">\n    ${content}\n  </c>\n</row>`)))).toBe(text);
});

test("text reads the same wherever the stream is cut", async () => {
  const texts = Array.from({ length: 6000 }, (_, i) => `${"é".repeat(i % 7)}&😀<${i}`);
  const cells = texts.map((text, i) =>
    row(i % 2 ? `<![CDATA[${text}]]>` : text.replace("&", "&amp;").replace("<", "&#60;")),
  );
  expect((await sheetOf(rawWorkbook(cells.join("")))).rows.flat()).toEqual(texts);
});

test("cells read the same however their tags are spelt, and not from a comment", async () => {
  const random = new Random(1);
  const contents = [
    "/>",
    "><v>7</v></c>",
    ' s="1"><v>46447</v></c>',
    ' t="str"><f>A1</f><v>x</v></c>',
    ' t="inlineStr"><is><t>a &amp; b</t></is></c>',
    ' t="inlineStr"><is><t>a</t></is></c>',
  ];
  const cell = (address) => `<c r="${address}"${contents[random.below(contents.length)]}`;
  const usual = seeds(2000)
    .map((_, i) => `<row>${cell(`A${i + 1}`)}${cell(`C${i + 1}`)}<!--<c r="B1"><v>9</v></c>--></row>`)
    .join("");
  const sheet = await sheetOf(rawWorkbook(usual));
  expect(sheet).toEqual(await sheetOf(rawWorkbook(usual.replaceAll('"', "'"))));
  expect(new Set(sheet.rows.flat())).toEqual(new Set(["", "7", "2027-03-01", "x", "a & b", "a"]));
});

test("other writers' paths, prefixes and encodings are followed", async () => {
  const relation = (kind, target) =>
    `<Relationships><Relationship Id="r" Type="x/${kind}" Target="${target}"/></Relationships>`;
  const sheet =
    '\ufeff<x:worksheet><x:sheetData><x:row><x:c r="b1"><x:v>5</x:v></x:c></x:row></x:sheetData></x:worksheet>';
  const data = zipSync(
    {
      "_rels/.rels": strToU8(relation("officeDocument", "/Book/workbook2.xml")),
      "book\\workbook2.xml": strToU8('<x:workbook><x:sheets><x:sheet name="S" d3p1:id="r"/></x:sheets></x:workbook>'),
      "book/_rels/workbook2.xml.rels": strToU8(relation("worksheet", "../My%20Sheets/./1.xml")),
      "my sheets/1.xml": new Uint8Array(Buffer.from(sheet, "utf16le")),
    },
    { level: 0 },
  );
  expect(await sheetOf(data)).toEqual({ name: "S", rows: [["", "5"]] });
});

describe("a merged range", () => {
  const merged = (cells, ...ranges) =>
    withSheet(cells, `<mergeCells>${ranges.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells>`);

  test("gives its text to all of its cells, unless it is a title", async () => {
    const cells = row("Wishes") + row("Name", "Choices") + row("", "1st", "2nd") + row("Ana", "Art", "Law");
    const sheet = await sheetOf(merged(cells, "A1:C1", "A2:A3", "B2:C2"));
    expect(textOf(sheet)).toBe("Wishes||/Name|Choices|Choices/Name|1st|2nd/Ana|Art|Law");
    expect(sheet.merged[1]).toEqual({ first: { row: 1, column: 0 }, last: { row: 2, column: 0 } });
  });

  test("hides what its other cells hold, and adds no rows", async () => {
    const sheet = await sheetOf(merged(row("Art", "2") + row("") + row("Law", "9"), "A1:A2", "B1:B1048576"));
    expect(textOf(sheet)).toBe("Art|2/|/Law|2");
  });
});

test("what is hidden is read, and marked", async () => {
  const { sheets } = await read(fixture("hidden-sheet"));
  expect(sheets.map(({ hidden }) => hidden)).toEqual([undefined, undefined, true]);
  const cells = row("a", "b") + row("c", "d").replace("<row", '<row hidden="1"') + '<row hidden="1"/>';
  expect(await sheetOf(withSheet(cells, "", '<cols><col min="2" max="16384" hidden="1"/></cols>'))).toMatchObject({
    hiddenRows: [1],
    hiddenColumns: [1],
  });
});

describe("a formula", () => {
  const zero = "<c><f>1-1</f><v>0</v></c>";
  const asking = (cells) => withWorkbook(withSheet(`<row>${cells}</row>`), '<calcPr fullCalcOnLoad="1"/>');

  test("with no result is listed, also where it was filled from another", async () => {
    const cells = '<row><c><f t="shared" si="0">B9+1</f></c><c><f t="shared" si="0"/><v/></c></row>';
    expect((await sheetOf(withSheet(cells))).uncalculated).toEqual(
      [0, 1].map((column) => ({ row: 0, column, formula: "=B9+1" })),
    );
  });

  test("may give 0, unless the writer calculated nothing", async () => {
    expect(textOf(await sheetOf(withSheet(`<row>${zero}</row>`)))).toBe("0");
    expect(textOf(await sheetOf(asking(zero)))).toBe("#UNCALCULATED!");
  });

  test("that gives 0 is doubted where the writer may have calculated only some", async () => {
    expect(await read(asking(`${zero}<c><f>1+1</f><v>2</v></c>`))).toMatchObject({
      sheets: [{ rows: [["0", "2"]] }],
      warnings: [{ code: "formula-not-recalculated", cell: { row: 1, column: 1 } }],
    });
  });
});

describe("damage", () => {
  test.each([
    ["a sheet that is cut short", edited(rawWorkbook(row("a")), { "xl/sheet.xml": (xml) => xml.slice(0, -24) })],
    ["tags that do not pair up", rawWorkbook("<row><c><v>1</c></v></row>")],
    ["a string that is not in the table", rawWorkbook('<row><c t="s"><v>4</v></c></row>')],
    [
      "entities of its own",
      edited(rawWorkbook(row("&x;")), { "xl/sheet.xml": (xml) => `<!DOCTYPE a [<!ENTITY x "y">]>${xml}` }),
    ],
    [
      "a sheet that is missing",
      edited(rawWorkbook(""), { "xl/workbook.xml": (xml) => xml.replace('id="s"', 'id="t"') }),
    ],
  ])("such as %s is refused", async (_, data) => {
    await expect(read(data)).rejects.toMatchObject({ faults: [{ code: "damaged-workbook" }] });
  });

  test("to one byte of the archive never changes a cell unnoticed", async () => {
    const data = rawWorkbook(row("Ana", "Art") + row("Bo", "Law"));
    await expectReadOrRefused(sweep(400), async (seed) => {
      const [copy, random] = [data.slice(), new Random(seed)];
      copy[4 + random.below(copy.length - 4)] ^= 1 << random.below(8);
      expect(textOf(await sheetOf(copy))).toBe("Ana|Art/Bo|Law");
    });
  });

  test("to any part gives sheets or an input error", async () => {
    const books = ["date1904", "merged-min", "uncalculated-formula"].map((name) => unzipSync(fixture(name)));
    await expectReadOrRefused(sweep(500), (seed) => {
      const random = new Random(seed);
      const parts = books[random.below(books.length)];
      const paths = Object.keys(parts).filter((path) => !/theme|docProps|Content/.test(path));
      const path = paths[random.below(paths.length)];
      return read(zipSync({ ...parts, [path]: mutate(parts[path], random) }, { level: 0 }));
    });
  });
});

test("the strings are counted, and no sheet has the name that Excel keeps for itself", async () => {
  const data = await writeWorkbook([{ name: "History", rows: [["Art", 1, "Art", "", "Law"]] }]);
  expect(strFromU8(unzipSync(data)["xl/sharedStrings.xml"])).toContain('count="3" uniqueCount="2"');
  expect((await readSheets({ name: "x.xlsx", data })).sheets[0].name).toBe("History 2");
});
