import { readdirSync } from "node:fs";
import { createInstanceWithRules, InputError } from "@crsm/core";
import { readTables, writeInstanceWorkbook } from "@crsm/formats";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { fixture, FIXTURES, seeded } from "./support.js";

const PIECES = [
  ",",
  ";",
  "\t",
  "\n",
  '"',
  "\0",
  "\u001b[2J",
  "[",
  "]",
  "(",
  "=",
  "0",
  "-1",
  "1e999",
  "1st",
  "Rank",
  "Name",
  "Max",
  "Total",
  "(exact)",
  "__proto__",
  "<",
  "/>",
  'r="9999999"',
  "&#99999999;",
];

function mutate(bytes, random) {
  const at = random(bytes.length);
  const from = random(bytes.length);
  const inserted = [
    Buffer.from(PIECES[random(PIECES.length)]),
    Buffer.of(random(256)),
    bytes.subarray(from, from + random(40)),
    Buffer.of(),
  ];
  const result = Buffer.concat([
    bytes.subarray(0, at),
    inserted[random(4)],
    bytes.subarray(at + [0, 1, random(60)][random(3)]),
  ]);
  return random(2) ? result : mutate(result, random);
}

/** Whether the tables were read. Anything but a valid market or a printable InputError fails the test. */
async function isRead(sources, options) {
  const market = await readTables(sources, options).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/(?!\n)\p{Cc}/u);
  });
  if (!market) return false;
  createInstanceWithRules(market.input);
  expect([...market.readings, ...market.warnings.map(({ message }) => message)].join()).not.toMatch(/\p{Cc}/u);
  return true;
}

test.each(readdirSync(FIXTURES))("damaged tables of %s give a market or an input error", async (folder) => {
  const { sources, options } = fixture(folder);
  const random = seeded(folder.length);
  const outcomes = new Set();
  for (let run = 0; run < 600; run++) {
    const [role, { name, data }] = Object.entries(sources)[random(Object.keys(sources).length)];
    const damaged = { name, data: mutate(data, random) };
    outcomes.add(await isRead(run % 4 ? { ...sources, [role]: damaged } : { aPrefs: damaged }, options));
  }
  expect(outcomes.size).toBe(2);
});

test("a damaged workbook gives a market or an input error", async () => {
  const whole = await writeInstanceWorkbook(fixture("one-row-a-pair").expected);
  const parts = unzipSync(whole);
  const paths = Object.keys(parts).filter((path) => path.startsWith("xl/"));
  const random = seeded(7);
  const outcomes = new Set();
  for (let run = 0; run < 600; run++) {
    const path = paths[random(paths.length)];
    const data =
      run % 3 ? zipSync({ ...parts, [path]: mutate(parts[path], random) }, { level: 0 }) : mutate(whole, random);
    outcomes.add(await isRead({ workbook: { name: "m.xlsx", data } }, {}));
  }
  expect(outcomes.size).toBe(2);
});
