import { readdirSync } from "node:fs";
import { createInstanceWithRules, InputError } from "@crsm/core";
import {
  applyReading,
  embedFiles,
  parseReading,
  proposeReading,
  readTables,
  writeInstanceWorkbook,
  writeReading,
} from "@crsm/formats";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { width } from "../../../test/support/tier.js";
import { CASES, fixture, FIXTURES, RULES, seeded, sourcesOf } from "./support.js";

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
  "# ",
  "yes",
  "Mon 9-11",
  "Morning",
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
async function isRead(reading) {
  const market = await reading.catch((error) => {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/(?!\n)\p{Cc}/u);
    expect(error.faults.map(({ code }) => code)).not.toContain("bad-input");
  });
  if (!market) return false;
  createInstanceWithRules(market.input);
  expect([...market.readings, ...market.warnings.map(({ message }) => message)].join()).not.toMatch(/\p{Cc}/u);
  return true;
}

const isText = ({ sources }) => Object.values(sources).every(({ name }) => !name.endsWith(".xlsx"));
const SAMPLES = [
  ...readdirSync(FIXTURES).map((folder) => ({ folder, runs: 300, ...fixture(folder) })),
  ...readdirSync(CASES).map((folder) => ({ folder, runs: 60, ...fixture(folder, CASES) })),
  { folder: "every rule", runs: 600, sources: sourcesOf(RULES.tables), options: RULES.options },
  {
    folder: "who goes with whom",
    runs: 600,
    sources: sourcesOf({
      aPrefs:
        "Name,Year,Team,Friend,N,1st,2nd / Ana,7,Owls,Cy,1,Art,Law / Bo,8,Owls,,1,Art,Law / Cy,8,,ana & Bo,2,Law,",
      bQuotas: "Course,Max,Years,Min Year 7,Mix / Art,4,7-8,1, / Law,4,8+,,Year: not alone",
      apart: "Pupil,Pupil / Bo,Cy",
    }),
    options: { mix: ["Year: at most 60%"], together: ["Team"], friends: ["Friend"], aColumn: ["N=size"] },
  },
].filter(isText);

test.each(SAMPLES)(
  "damaged tables of $folder give a market or an input error",
  async ({ folder, runs, sources, options }) => {
    const random = seeded(folder.length);
    const outcomes = new Set();
    for (let run = 0; run < width(runs); run++) {
      const [role, { name, data }] = Object.entries(sources)[random(Object.keys(sources).length)];
      const damaged = { name, data: mutate(Buffer.from(data), random) };
      outcomes.add(await isRead(readTables(run % 4 ? { ...sources, [role]: damaged } : { aPrefs: damaged }, options)));
    }
    if (width(runs) > 20) expect(outcomes).toContain(false);
    if (width(runs) > 100) expect(outcomes).toContain(true);
  },
);

test("a saved reading with any field changed gives a market or an input error", async () => {
  const sources = sourcesOf(RULES.tables);
  const { reading } = await proposeReading(sources, RULES.options);
  const saved = writeReading(embedFiles({ ...reading, edits: { b: [{ id: "Art", max: 3 }] } }, Object.values(sources)));
  const values = [...saved.matchAll(/(?<=": ?)(?:"[^"]*"|\d+|\[\d*\])/g)];
  const others = [
    "null",
    "-1",
    "0",
    "99",
    "[]",
    "{}",
    '"transposed"',
    '"columns"',
    '"list"',
    '"value"',
    '"priority"',
    ...values.map(([text]) => text),
  ];
  const random = seeded(11);
  const outcomes = new Set();
  for (let run = 0; run < width(800); run++) {
    const { index, 0: value } = values[random(values.length)];
    const text = saved.slice(0, index) + others[random(others.length)] + saved.slice(index + value.length);
    const apply = async () => applyReading([], parseReading(run % 8 ? text : mutate(Buffer.from(saved), random)));
    outcomes.add(await isRead(apply()));
  }
  expect(outcomes.size).toBe(2);
});

test("a damaged workbook gives a market or an input error", async () => {
  const whole = await writeInstanceWorkbook(fixture("one-row-a-pair").expected);
  const parts = unzipSync(whole);
  const paths = Object.keys(parts).filter((path) => path.startsWith("xl/"));
  const random = seeded(7);
  const outcomes = new Set();
  for (let run = 0; run < width(200); run++) {
    const path = paths[random(paths.length)];
    const data =
      run % 3 ? zipSync({ ...parts, [path]: mutate(parts[path], random) }, { level: 0 }) : mutate(whole, random);
    outcomes.add(await isRead(readTables({ workbook: { name: "m.xlsx", data } })));
  }
  expect(outcomes.size).toBe(2);
});
