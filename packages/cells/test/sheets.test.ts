import { Random } from "@crsm/core";
import { decodeText, isWorkbook, readSheets, writeWorkbook } from "@crsm/cells";
import { strFromU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { sweep } from "../../../test/support/tier.js";
import { expectReadOrRefused, mutate } from "../../../test/support/mutate.js";
import { rawWorkbook } from "./xlsx-support.js";

const rowsOf = async (data, options = {}) => (await readSheets({ name: "f", data }, options)).sheets[0].rows;
const decode = (data, options = {}) => decodeText({ name: "f", data }, options);

describe("decodeText", () => {
  const text = "Name,Course\nZoë Müller,Café\n";

  test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le"])("follows the byte-order mark of %s", async (encoding) => {
    expect(await decode(iconv.encode(text, encoding, { addBOM: true }))).toEqual({ text, encoding, warnings: [] });
  });

  test.each(["utf-16le", "utf-16be"])("recognises %s with no mark", async (encoding) => {
    expect((await decode(iconv.encode(text, encoding))).text).toBe(text);
  });

  test.each([text, "Conceição Gonçalves,Pat O’Neil,Määttä,Þórður,« Été »,5 €"])(
    "reads %j as windows-1252, with a warning",
    async (text) => {
      expect(await decode(iconv.encode(text, "windows-1252"))).toMatchObject({
        text,
        warnings: [{ code: "encoding-assumed" }],
      });
    },
  );

  test.each([
    ["gbk", "李明,代数"],
    ["shift_jis", "さくら,数学"],
    ["windows-1251", "Иван,Алгебра"],
    ["windows-1250", "Michał,Dąbrowski"],
  ])("refuses %s until it is named", async (encoding, line) => {
    const data = iconv.encode(`Name,Course\n${line}`, encoding);
    await expect(decode(data)).rejects.toThrow(/f, line 2: .*option encoding/);
    expect((await decode(data, { encoding })).text).toBe(`Name,Course\n${line}`);
  });

  test.each([
    ["cp850", "Zoë,Café"],
    ["macroman", "Zoë,Café"],
    ["Win-1250", "Michał"],
    ["ISO_8859-7:1987", "Άλγεβρα"],
    ["koi8-r", "Иван"],
    ["cp932", "さくら"],
    ["euc-kr", "민수"],
    ["big5", "代數"],
    ["utf-32be", "Zoë 😀"],
  ])("knows the encoding %s", async (encoding, line) => {
    expect((await decode(iconv.encode(line, encoding), { encoding })).text).toBe(line);
  });

  test("names the line of a stray byte in UTF-8", async () => {
    await expect(decode(Buffer.concat([Buffer.from(text), Buffer.from([0x5a, 0xeb])]))).rejects.toThrow("line 3");
  });

  test("refuses an encoding that does not exist", async () => {
    await expect(decode("x", { encoding: "klingon" })).rejects.toThrow("not a known encoding");
  });
});

describe("delimited text", () => {
  test.each([
    ["a,b\r\n1,2\r3,4\n", "a|b/1|2/3|4"],
    ["a;b\n4,5;1,5\n", "a|b/4,5|1,5"],
    ["Ana;4,5\nBo;3,5", "Ana|4,5/Bo|3,5"],
    ["Li, Ana\tArt\nWu, Bo\tArt", "Li, Ana|Art/Wu, Bo|Art"],
    ["Name,Order\nAna,x;y;z\nBo,z;y;x", "Name|Order/Ana|x;y;z/Bo|z;y;x"],
    ["sep=;\na,b;c", "a,b|c"],
    ['a, "b, c"\n\n d ,e', "a|b, c//d|e"],
    ['a\t\t"b" \nc\td\te', "a||b/c|d|e"],
    ['Robert "Bob" Li,x', 'Robert "Bob" Li|x'],
    ['a,b,c\nx,"one, two\r\nthree, four",z', "a|b|c/x|one, two\nthree, four|z"],
    ["name\tranking\n# late, but in time\nTeo\tArt,Law", "name|ranking/# late, but in time/Teo|Art,Law"],
    ["# Wishes, spring\n# by hand, in May\na;b\nc;d", "# Wishes, spring/# by hand, in May/a|b/c|d"],
    ["a,b\n# late, but in time\nc,d", "a|b/# late, but in time/c|d"],
    ["#,Name\n#1,Ana", "#|Name/#1|Ana"],
    ["Ida Art Law\nTeo Law Art\nUna Art", "Ida|Art|Law/Teo|Law|Art/Una|Art"],
    ["Ida Art,Law\nTeo Law,Art\nUna Art", "Ida|Art,Law/Teo|Law,Art/Una|Art"],
    ["Ida Voss,Art\nTeo Marsh,Law", "Ida Voss|Art/Teo Marsh|Law"],
    ["Student 1,2,3\nStudent 2,3,1\nStudent 3,1,2", "Student 1|2|3/Student 2|3|1/Student 3|1|2"],
    ["Group 1,2,3\nGroup 2,3,1", "Group 1|2|3/Group 2|3|1"],
    ["Course Max\nArt 2\nLaw 3", "Course|Max/Art|2/Law|3"],
    ["1 2 1\n1 3 2\n2 2 1", "1|2|1/1|3|2/2|2|1"],
    ["Name      1st choice\nIda Voss  Fine Art\nTeo       Law", "Name|1st choice/Ida Voss|Fine Art/Teo|Law"],
    ['"Fine Art" "Law"\n"Ida" 1 2\n"Teo" 2 1', "|Fine Art|Law/Ida|1|2/Teo|2|1"],
    ["Ida Voss\nTeo Voss\nUna Marsh", "Ida Voss/Teo Voss/Una Marsh"],
    ["Student name\nStudent 1\nStudent 2", "Student name/Student 1/Student 2"],
    ["Intro to Art\nHistory of Law\nIntro to Music", "Intro to Art/History of Law/Intro to Music"],
  ])("splits %j", async (text, cells) => {
    expect((await rowsOf(text)).map((row) => row.join("|")).join("/")).toBe(cells);
  });

  test("keeps spaces when asked for verbatim cells", async () => {
    expect(await rowsOf('a, b \n" c",  ', { verbatim: true })).toEqual([
      ["a", " b "],
      [" c", "  "],
    ]);
  });

  test("names the row of a quotation mark left open", async () => {
    await expect(rowsOf('a,b\n"c,d\ne,"f"\n')).rejects.toThrow("f, row 2: a cell opens with a quotation mark");
  });

  test.each([
    ["a mark that a later remark seems to close", 'I like "Law" most'],
    ["two marks that pair up", "he is 6' 2\""],
  ])("loses no row to %s", async (_, remark) => {
    const rows = [
      ["Name", "Choice", "Comment"],
      ["Al", "Art", 'I want "Art" most'],
      ["Ana", "Art", '"To be or not'],
      ["Bo", "Law", ""],
      ["Cy", "Law", remark],
    ];
    const joined = (delimiter) => rows.map((row) => row.join(delimiter)).join("\n");
    expect(await readSheets({ name: "f", data: joined("\t") })).toMatchObject({
      sheets: [{ rows }],
      warnings: [{ code: "stray-quote", cell: { row: 3 } }],
    });
    await expect(rowsOf(joined(","))).rejects.toMatchObject({
      faults: [{ code: "unclosed-quote", place: "f, row 3" }],
    });
  });

  test("says when it splits at spaces unasked", async () => {
    const codes = async (options) =>
      (await readSheets({ name: "f", data: "Art 2\nLaw 3" }, options)).warnings.map(({ code }) => code);
    expect([await codes({}), await codes({ delimiter: "space" })]).toEqual([["spaces-assumed"], []]);
  });

  test.each([",", "\t", " "])(
    "with slips in it and %j between cells gives rows or an input error",
    async (delimiter) => {
      const bytes = Buffer.from(
        'Name,First,Note\nAna,Art,"a ""b""\nc"\n# late\nBo,Law,x\nCy,Art,x'.replaceAll(",", delimiter),
      );
      await expectReadOrRefused(sweep(1000), (seed) => rowsOf(mutate(bytes, new Random(seed))));
    },
  );

  test("drops a million blank rows, and refuses too many filled ones", async () => {
    expect(await rowsOf(`a,b\n${",\n".repeat(1e6)}`)).toEqual([["a", "b"]]);
    await expect(rowsOf("a\n".repeat(4_000_002))).rejects.toThrow("more than 4,000,000 rows");
  });
});

describe("workbooks", () => {
  test("any string reads back as it was written", async () => {
    const units = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).join("");
    const odd = [
      "=1+1",
      " a ",
      "_x0041_",
      "_x0041\u0001",
      "\r\n",
      "\0",
      "__proto__",
      "constructor",
      "007",
      "😀",
      "\u{1fffe}",
      "&#65;",
    ];
    const rows = [...odd, ...units.match(/[^]{64}/g)].map((text) => [text]);
    const data = await writeWorkbook([{ name: "All", rows }]);
    expect(isWorkbook(data)).toBe(true);
    expect(await rowsOf(data, { verbatim: true })).toEqual(rows);
    expect(strFromU8(unzipSync(data)["xl/worksheets/sheet1.xml"])).not.toContain("<f>");
  });

  test("a sheet prints as wide as the page, with long text wrapped and its header on each page", async () => {
    const rows = [
      ["Name", "Why"],
      ["Ana", "word ".repeat(50)],
    ];
    const wide = [Array(60).fill("Course"), Array(60).fill(1)];
    const parts = unzipSync(
      await writeWorkbook([
        { name: "R&D $1", rows },
        { name: "Wide", rows: wide },
      ]),
    );
    const xml = (path) => strFromU8(parts[`xl/${path}.xml`]);
    expect(xml("worksheets/sheet1")).toMatch(/fitToPage="1".*fitToWidth="1" fitToHeight="0"/);
    expect(xml("worksheets/sheet2")).toContain('fitToWidth="3" fitToHeight="0" orientation="landscape"');
    expect(xml("workbook")).toContain(">'R&amp;D $1'!$1:$1<");
    expect(xml("workbook")).toContain(">'Wide'!$A:$A,'Wide'!$1:$1<");
    expect(xml("worksheets/sheet1")).toContain('<row r="2" ht="60"');
    expect(xml("styles")).toContain('wrapText="1"');
  });

  test("sheets get names that Excel allows", async () => {
    const data = await writeWorkbook(["a/b", "A b"].map((name) => ({ name, rows: [["x"]] })));
    expect((await readSheets({ name: "f", data })).sheets.map(({ name }) => name)).toEqual(["a b", "A b 2"]);
  });

  test("what Excel cannot hold is refused", async () => {
    await expect(writeWorkbook([{ name: "S", rows: [["x".repeat(32_768)]] }])).rejects.toThrow("32,767 characters");
    await expect(writeWorkbook([{ name: "S", rows: Array(1_048_577).fill([]) }])).rejects.toThrow("1,048,576 rows");
  });

  test("numbers, dates, formulas and errors read as a spreadsheet shows them", async () => {
    const cells = [
      "<c><v>7</v></c>",
      '<c s="1"><v>46266.5</v></c>',
      "<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>",
      '<c t="e"><f>NA()</f><v>#N/A</v></c>',
      "<c><f>1+1</f><v/></c>",
      '<c t="str"><f>""</f><v></v></c>',
      '<c t="inlineStr"><is><t>&#128512;</t></is></c>',
    ];
    expect(await rowsOf(rawWorkbook(`<row>${cells.join("")}</row>`))).toEqual([
      ["7", "2026-09-01 12:00:00", "0.3", "#N/A", "#UNCALCULATED!", "", "😀"],
    ]);
  });

  test("blank rows that a sheet claims take no room", async () => {
    const data = rawWorkbook('<row r="2"><c r="B2"><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row>');
    expect(await rowsOf(data)).toEqual([
      ["", ""],
      ["", "1"],
    ]);
  });

  test("a long sheet keeps its rows and their numbers", async () => {
    const numbers = Array.from({ length: 30_000 }, (_, i) => 2 * i + 1);
    const rows = await rowsOf(
      rawWorkbook(numbers.map((n) => `<row r="${n}"><c r="A${n}"><v>${n}</v></c></row>`).join("")),
    );
    expect(rows.flatMap((row, i) => (row[0] ? [[i + 1, row[0]]] : []))).toEqual(numbers.map((n) => [n, String(n)]));
  });

  test("a cell in the far corner is refused", async () => {
    const data = rawWorkbook('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>');
    await expect(rowsOf(data)).rejects.toThrow("more than 30,000,000 cells");
  });

  test("a part is refused if it claims to unpack beyond the limit, or unpacks beyond its claim", async () => {
    const claiming = (size) => {
      const archive = Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(2 ** 20).fill(32) }));
      archive.writeUInt32LE(size, archive.lastIndexOf("PK\x01\x02") + 24);
      return archive;
    };
    await expect(rowsOf(claiming(257 * 2 ** 20))).rejects.toThrow("unpacks to more than 256 MB");
    await expect(rowsOf(claiming(100))).rejects.toThrow("damaged");
  });

  test("other spreadsheet formats are refused with what to do", async () => {
    await expect(rowsOf(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))).rejects.toThrow("old .xls");
    await expect(rowsOf(zipSync({ "content.xml": new Uint8Array(1) }))).rejects.toThrow("not an .xlsx workbook");
  });
});
