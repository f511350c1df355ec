import { readTables } from "@crsm/formats";
import { expect, test } from "vitest";
import { width } from "../../../test/support/tier.js";
import { canonical, seeded } from "./support.js";

const NOUNS = [
  ["Student", "Course"],
  ["resident_id", "hospital_id"],
  ["Reviewer", "Paper"],
  ["Pilot", "Route"],
];
const NAMES = ["Ana Li", "Bo", "Cy Ng", "Dee", "Eli", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lou"];
const SUBJECTS = ["Art", "Biology", "Chess", "Drama", "Ethics", "French"];
const IDS = [
  [(i) => NAMES[i], (i) => SUBJECTS[i]],
  [(i) => `r${i}`, (i) => `h${i}`],
  [(i) => String(i + 1), (i) => String(i + 1)],
  [(i) => String(1000 + i), (i) => `Option ${i + 1}`],
];

const rankOf = (agent, id) => agent.preferences.indexOf(id) + 1 || "";
const pairRows = (agents) =>
  agents.flatMap((agent) => agent.preferences.map((id) => [agent.id, id, rankOf(agent, id)]));
const LAYOUTS = {
  choices: (own, others, [noun]) => [
    [noun, ...others.map((_, i) => `Choice ${i + 1}`)],
    ...own.map(({ id, preferences }) => [id, ...preferences]),
  ],
  list: (own, _, [noun]) => [[noun, "Preferences"], ...own.map(({ id, preferences }) => [id, preferences.join(";")])],
  pairs: (own, _, nouns) => [[...nouns, "Rank"], ...pairRows(own)],
  "reversed pairs": (own, _, nouns) => [[...nouns, "Rank"], ...pairRows(own)].map((row) => row.reverse()),
  "headerless pairs": (own) => pairRows(own),
  grid: (own, others, [noun]) => [
    [noun, ...others.map(({ id }) => `Rank [${id}]`)],
    ...own.map((agent) => [agent.id, ...others.map(({ id }) => rankOf(agent, id))]),
  ],
  matrix: (own, others, [noun]) => [
    [noun, ...others.map(({ id }) => id)],
    ...own.map((agent) => [agent.id, ...others.map(({ id }) => rankOf(agent, id))]),
  ],
  transposed: (own, others, [, noun]) => [
    [noun, ...own.map(({ id }) => id)],
    ...others.map(({ id }) => [id, ...own.map((agent) => rankOf(agent, id))]),
  ],
};

/** Strict, mutual lists, none of them empty. */
function randomMarket(random) {
  const [aId, bId] = IDS[random(IDS.length)];
  const a = Array.from({ length: 7 + random(6) }, (_, i) => ({ id: aId(i), min: 0, max: 1, preferences: [] }));
  const b = Array.from({ length: 2 + random(5) }, (_, i) => ({ id: bId(i), min: 0, max: random(5), preferences: [] }));
  const insert = ({ preferences }, { id }) => preferences.splice(random(preferences.length + 1), 0, id);
  for (const [i, x] of a.entries()) {
    for (const y of b.filter((_, j) => j === i % b.length || random(2))) {
      insert(x, y);
      insert(y, x);
    }
  }
  return { a, b };
}

test.each(Object.keys(LAYOUTS))(
  "a random market reads back from side A's %s and any layout of side B",
  async (aLayout) => {
    const random = seeded(aLayout.length);
    const csv = (rows) => ({ name: "t.csv", data: rows.map((row) => row.join(",")).join("\n") });
    for (let run = 0; run < width(200); run++) {
      const market = randomMarket(random);
      const [aNoun, bNoun] = NOUNS[random(NOUNS.length)];
      const sources = {
        aPrefs: csv(LAYOUTS[aLayout](market.a, market.b, [aNoun, bNoun])),
        bPrefs: csv(Object.values(LAYOUTS)[run % 8](market.b, market.a, [bNoun, aNoun])),
        bQuotas: csv([[bNoun, "Capacity"], ...market.b.map(({ id, max }) => [id, max])]),
      };
      const shown = JSON.stringify(Object.values(sources).map(({ data }) => data));
      const { input } = await readTables(sources, { values: "rank" }).catch((error) =>
        expect.fail(`${error.message.split("\n")[0]} ${shown}`),
      );
      expect(canonical(input), shown).toEqual(canonical(market));
    }
  },
);
