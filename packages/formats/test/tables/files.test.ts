import { decodeText, isWorkbook, readSheets, writeWorkbook } from "@crsm/formats";
import { strFromU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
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

  test("an archive that unpacks beyond the limit is refused, whatever size it claims", async () => {
    const bomb = Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(257 * 2 ** 20) }, { level: 1 }));
    await expect(rowsOf(bomb)).rejects.toThrow("unpacks to more than 256 MB");
    bomb.writeUInt32LE(100, 22);
    bomb.writeUInt32LE(100, bomb.lastIndexOf("PK\x01\x02") + 24);
    await expect(rowsOf(bomb)).rejects.toThrow("unpacks to more than 256 MB");
  });

  test("other spreadsheet formats are refused with what to do", async () => {
    await expect(rowsOf(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))).rejects.toThrow("old .xls");
    await expect(rowsOf(zipSync({ "content.xml": new Uint8Array(1) }))).rejects.toThrow("not an .xlsx workbook");
  });
});
