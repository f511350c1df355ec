import { describe, expect, test } from "vitest";
import { sweep } from "../../../test/support/tier.js";
import { parseDelimited } from "../src/delimited.js";
import { readCells } from "../src/read-sheets.js";
import { parseDecimal } from "../src/long/decimals.js";
import { readLong } from "../src/long/read-long.js";

const bytesOf = (text) => new TextEncoder().encode(text);

function seeded(seed) {
  let state = seed;
  return (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}

const rowsOf = (count) => Array.from({ length: count }, (_, i) => `p${i % 97},r${i % 89},0.${i}`);

/** Whether the file was plain. If so, its cells must be those that the general reader gives. */
function isReadAlike(text) {
  const grid = readLong("x.csv", bytesOf(text));
  if (!grid) return false;
  const rows = Array.from({ length: grid.height }, (_, row) => grid.row(row));
  const trimmed = (all) => all.map((cells) => cells.join("\0").replace(/[\0 ]+$/, "")).join("\n");
  expect(trimmed(rows) === trimmed(parseDelimited("x.csv", text, {}).sheet.rows)).toBe(true);
  return true;
}

describe("a long file has the same cells from its bytes as from its text", () => {
  test.each([",", ";", "\t", "|"].flatMap((mark) => ["\n", "\r\n"].map((end) => [mark, end])))(
    "with %j between cells and %j between rows",
    (delimiter, end) => {
      const random = seeded(1);
      const cells = [
        "",
        " ",
        "a",
        "ab",
        "abc",
        "abcd",
        "abcde",
        "abcdefgh",
        "abcdefghi",
        "Zoë",
        "王",
        '"in quotes"',
        "7",
      ];
      const row = () => [`id${random(500)}`, cells[random(cells.length)], `${random(99)}`].join(delimiter);
      const text = Array.from({ length: 9000 }, row).join(end);
      for (const tail of ["", end, end + end]) expect(isReadAlike(text + tail)).toBe(true);
    },
  );

  test("where nearly all of its decimals differ", () => {
    const random = seeded(2);
    const odd = ["0.0", "-0.50", "1e-05", "007.5", "nan", "3", ".5", "5."];
    const score = () => (random(50) === 0 ? odd[random(odd.length)] : (random(2e9) - 1e8) / 1999999973);
    expect(isReadAlike(Array.from({ length: 45_000 }, (_, i) => `p${i % 7},r,${score()}\r\n`).join(""))).toBe(true);
  });

  test("or else is left to the general reader, whatever is put into it", () => {
    const text = rowsOf(6000).join("\n");
    const marks = ["\n", "\r", ",", '"', '""', "\n#", "\n# a,b,c\n", "\0", " ", "x", '"a,b"', "\n,,\n"];
    const outcomes = sweep(400).map((seed) => {
      const random = seeded(seed * 7919);
      const at = random(4) === 0 ? text.length - random(20) : random(text.length);
      return isReadAlike(text.slice(0, at) + marks[seed % marks.length] + text.slice(at + random(2)));
    });
    expect(new Set(outcomes)).toEqual(new Set([true, false]));
  });
});

test("a decimal is parsed to just the number that JavaScript gives, or not at all", () => {
  const random = seeded(3);
  const digits = (count) => Array.from({ length: count }, () => random(10)).join("");
  const texts = sweep(200_000).map(() => `${random(4) ? "" : "-"}${digits(1 + random(3))}.${digits(1 + random(19))}`);
  const parsed = texts.map((text) => parseDecimal(bytesOf(text), 0, text.length));
  expect(texts.filter((text, i) => !Number.isNaN(parsed[i]) && parsed[i] !== Number(text))).toEqual([]);
  expect(parsed.filter(Number.isNaN).length).toBeLessThan(texts.length / 10);
});

describe("beyond the limits of other files", () => {
  const repeated = (count, last = "") => ({ name: "x.csv", data: Buffer.from("p,r\n".repeat(count) + last) });

  test("a plain one is read", async () => {
    expect((await readCells(repeated(4_000_001), {})).sheets).toHaveLength(1);
  });

  test("one that is not plain is refused with its row", async () => {
    await expect(readCells(repeated(4_000_001, "p\np,r\n"), {})).rejects.toThrow(
      "x.csv, row 4000002: a file this long must be plain CSV",
    );
  });

  test("a plain one has limits too", async () => {
    await expect(readCells(repeated(30_000_001), {})).rejects.toThrow("more than 30,000,000 rows");
  });
});
