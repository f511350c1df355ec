import { createInstanceWithRules, InputError, toInput } from "@crsm/core";
import { instanceSheets, readTables, writeInstanceWorkbook } from "@crsm/tables";
import { expect, test } from "vitest";
import { width } from "../../../test/support/tier.js";
import { seeded } from "./support.js";

const NAMES = [
  ["Ana Li", "Bo", "Cy Ng", "Dee", "Eli", "Flo", "Gus"],
  ["1", "2", "3", "4", "5", "6", "7"],
  ["Li, Ana", "Ana Li", "Bo & Cy", "Bo", "Cy", "nobody", "Together 1"],
  ["ana", "Ana", " Ana", "n/a", "#N/A", "Name", " "],
];
const CATEGORIES = ["Year 7", "year 7", " girls ", "7", "Max", "a; b", "__proto__", "Total", "-"];

function randomMarket(random) {
  const [ids, courses] = [NAMES[random(NAMES.length)], random(2) ? ["Art", "Law", "Zoo"] : ["1", "2", "3"]];
  const some = (items, odds) => items.filter(() => random(odds) === 0);
  const limit = () => ({
    ...(random(2) && { min: random(3) }),
    ...(random(2) && { max: 2 + random(3) }),
    ...(random(3) === 0 && { optional: random(2) === 0 }),
  });
  const categories = some(CATEGORIES, 4).map((id) => ({ id, members: some(ids, 2), ...limit() }));
  const lists = () => Array.from({ length: random(3) }, () => some(ids, 3));
  return {
    a: ids.map((id) => ({
      id,
      preferences: courses.filter(() => random(6) > 0),
      size: 1 + Number(random(8) === 0),
      friends: some(ids, 8).filter((other) => other !== id),
    })),
    b: courses.map((id) => ({
      id,
      max: 4 + random(6),
      categories: Object.fromEntries(some(categories, 2).map((category) => [category.id, limit()])),
    })),
    categories,
    together: lists(),
    apart: lists(),
  };
}

function validMarket(random) {
  for (;;) {
    try {
      return toInput(createInstanceWithRules(randomMarket(random)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** Side B's lists follow from side A's, and members have no order. */
function essence({ b, categories = [], apart = [], ...rest }) {
  return {
    ...rest,
    b: b.map((agent) => ({ ...agent, preferences: agent.preferences.flat().sort() })),
    categories: categories.map((category) => ({ ...category, members: category.members.toSorted() })),
    apart: [...new Set(apart.map((list) => JSON.stringify(list.toSorted())))],
  };
}

test("a written workbook reads back with all its rules on who goes with whom", async () => {
  const random = seeded(21);
  for (let run = 0; run < width(1500); run++) {
    const input = validMarket(random);
    const asText = ({ name, rows }) => ({ name, rows: rows.map((row) => row.map((cell) => String(cell ?? ""))) });
    const workbook =
      run % 10 === 0
        ? { name: "all.xlsx", data: await writeInstanceWorkbook(input) }
        : { name: "all.xlsx", sheets: instanceSheets(input).map(asText) };
    const { instance } = await readTables({ workbook });
    expect(essence(toInput(instance))).toEqual(essence(input));
  }
});
