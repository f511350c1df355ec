// Who goes with whom, against optima that native HiGHS has proven.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { marketFile, medians, publicMarket, solve, withoutListsOfB } from "./harness.js";
import { duration, ratio, table } from "./table.js";

/** WPI by the students' choices alone. `percents` has the most of a centre's places for each gender, and each major. */
function wpi(data, year, percents) {
  const info = join(data, "wpi", year, "student_info.csv");
  if (!existsSync(info)) return undefined;
  const path = withoutListsOfB(publicMarket(data, `wpi/${year}`));
  const { a, b } = JSON.parse(readFileSync(path, "utf8"));
  const rows = readFileSync(info, "utf8")
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.match(/^(.*?),(.*?),(.*)$/).slice(1));
  const categories = percents.flatMap((percent, column) =>
    [...new Set(rows.map((row) => row[column + 1]))].map((value) => {
      const id = `${column} ${value}`;
      for (const centre of b)
        centre.categories = { ...centre.categories, [id]: { max: Math.ceil((percent * centre.max) / 100) } };
      return { id, members: rows.filter((row) => row[column + 1] === value).map(([number]) => `${number}.0`) };
    }),
  );
  writeFileSync(path, JSON.stringify({ a, b, categories }));
  return path;
}

export function people({ data, runs }) {
  const markets = [
    ["mixed 2000", () => marketFile("mixed", 2000, 1), 2000, 2562],
    ["WPI 2017-2018, gender", () => wpi(data, "2017-2018", [60]), 917, 954],
    ["WPI 2018-2019, gender", () => wpi(data, "2018-2019", [60]), 927, 933],
    ["WPI 2018-2019, gender and major", () => wpi(data, "2018-2019", [60, 15]), 908, 912],
    ["teams 600", () => marketFile("teams", 600, 1), 600, 752],
    ["teams 5000", () => marketFile("teams", 5000, 1), 5000, 6423],
    ["camp 600", () => marketFile("camp", 600, 1), 600, 998],
    ["camp 600, a friend worth 3", () => marketFile("camp", 600, 1), 600, 1404, 3],
    ["camp 5000", () => marketFile("camp", 5000, 1), 5000, 8861],
  ];
  const row = table("Pairs / ranks and unmet wishes", "market", "optimum", "default", "time");
  for (const [label, fileOf, pairs, cost, worth] of markets) {
    const file = fileOf();
    if (!file) continue;
    const found = solve(file, ...(worth ? ["--friend-worth", String(worth)] : []));
    const { size, rankSum, wishes: { made, met } = { made: 0, met: 0 } } = found;
    row(label, `${pairs} / ${cost}`, `${size} / ${rankSum + (worth ?? 1) * (made - met)}`, duration(found));
  }

  const reserves = solve(marketFile("reserves", 2000, 1));
  const figures = ["size", "sizeBound", "deficiency", "critical", "blockingPairs", "relaxedStable"];
  table(
    "Categories with preferences on both sides",
    "market",
    ...figures,
  )("reserves 2000", ...figures.map((it) => String(reserves[it])));

  const growth = table("Growth from a tenth of the size", "market", "time", "growth");
  for (const family of ["mixed", "reserves"]) {
    const [small, large] = medians(runs, ...[10_000, 100_000].map((size) => () => solve(marketFile(family, size, 1))));
    growth(`${family} 100000`, duration(large), ratio(large.seconds, small.seconds));
  }
}
