// Sizes and blocking pairs. Only the exact solver's results at its time limit depend on the machine.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { marketFile, publicMarket, solve, withoutListsOfB } from "./harness.js";
import { duration, table } from "./table.js";

const both = ({ blockingPairs, size }) => [blockingPairs, size].map((count) => count.toLocaleString("en")).join(" / ");
const generated = (family, size, { seed }) => [`${family} ${size}`, () => marketFile(family, size, seed)];
const real = (label, name, share, { data }) => [label, () => publicMarket(data, name, share)];

function fill(row, markets, measure) {
  for (const [label, fileOf] of markets) {
    const file = fileOf();
    row(label, ...(file ? measure(file) : ["no data"]));
  }
}

const withMinimums = (options) => [
  generated("hrlq", 20_000, options),
  generated("courses", 2000, options),
  generated("scarce", 2000, options),
  generated("scarce", 150, options),
  real("WPI 2017-2018, min 75% of max", "wpi/2017-2018", 0.75, options),
  real("IITM JanMay2017, min 50% of max", "iitm/JanMay2017.txt", 0.5, options),
];

export function blocking(options) {
  const row = table("Blocking pairs / size", "market", "--effort 0", "default", "default's time");
  fill(row, withMinimums(options), (file) => {
    const usual = solve(file);
    return [both(solve(file, "--effort", "0")), both(usual), duration(usual)];
  });
}

export function paper(options) {
  const row = table("Blocking pairs / size, as published", "market", "--algorithm paper", "time");
  fill(row, withMinimums(options), (file) => {
    const result = solve(file, "--algorithm", "paper");
    return [both(result), duration(result)];
  });
}

export function ranks(options) {
  const wpi = ["2017-2018", "2018-2019"].map((year) => real(`WPI ${year}`, `wpi/${year}`, 0, options));
  const oneSided = [
    ...[wpi[1], real("IITM AugNov2016", "iitm/AugNov2016.txt", 0, options), withMinimums(options).at(-1)].map(
      ([label, fileOf]) => [label, () => fileOf() && withoutListsOfB(fileOf())],
    ),
    ...["wishes", "electives"].map((family) => generated(family, 2000, options)),
  ];
  const objectives = ["off", "total", "firsts", "worst"];
  const first = table(
    "Sum of ranks, first choices and worst rank, where side B has no preferences",
    "market",
    ...objectives,
  );
  fill(first, oneSided, (file) =>
    objectives.map((objective) => {
      const { rankSum, firsts, worstRank } = solve(file, "--ranks", objective);
      return [rankSum, firsts, worstRank].map((count) => count.toLocaleString("en")).join(" / ");
    }),
  );

  const second = table(
    "Mean rank, where both sides have preferences",
    "market",
    "--ranks off",
    "default",
    "bound",
    "time",
  );
  fill(
    second,
    [...wpi, ...["schools", "ties", "courses"].map((family) => generated(family, 2000, options))],
    (file) => {
      const usual = solve(file);
      return [
        ...[solve(file, "--ranks", "off").meanRank, usual.meanRank, usual.meanBound].map((mean) => mean.toFixed(3)),
        duration(usual),
      ];
    },
  );
}

export function rules(options) {
  const row = table("Markets with rules", "market", "blocking pairs / size", "sum of ranks", "time");
  const known = ["glasgow/year8", "sdu/2016", "umass/2024"].map((name) => [name, join(options.data, `${name}.json`)]);
  const markets = [
    ...known.map(([name, path]) => [name, () => existsSync(path) && path]),
    ...Object.entries({ projects: 2000, timetable: 2000, workshops: 3000 }).map(([family, size]) =>
      generated(family, size, options),
    ),
  ];
  fill(row, markets, (file) => {
    const usual = solve(file);
    return [both(usual), usual.rankSum, duration(usual)];
  });
}

export function search(options) {
  const row = table(
    "Size of the stable matching",
    "market",
    "--algorithm kiraly",
    "default",
    "flow bound",
    "default's time",
  );
  const markets = [
    generated("ties", 2000, options),
    ...["2017-2018", "2018-2019"].map((year) => real(`WPI ${year}`, `wpi/${year}`, 0, options)),
  ];
  fill(row, markets, (file) => {
    const usual = solve(file);
    return [solve(file, "--algorithm", "kiraly").size, usual.size, usual.sizeBound, duration(usual)];
  });
}

/** Sizes at which the exact solver finishes. */
const PROVABLE = { hr: 2000, hrlq: 200, ties: 2000, courses: 500, scarce: 80, chain: 2000 };

export function optimum(options) {
  const exactHeaders = ["--exact size", "--exact blocking"].flatMap((flag) => [flag, "time"]);
  const row = table(
    "Blocking pairs / size, against the optimum",
    "market",
    "--algorithm paper",
    "default",
    ...exactHeaders,
  );
  const markets = Object.entries(PROVABLE).map(([family, size]) => generated(family, size, options));
  fill(row, markets, (file) => {
    const [bySize, byBlocking] = ["size", "blocking"].map((objective) => solve(file, "--exact", objective));
    return [
      both(solve(file, "--algorithm", "paper")),
      both(solve(file)),
      bySize.optimal ? bySize.size : `${bySize.size} to ${bySize.sizeBound}`,
      duration(bySize),
      both(byBlocking) + (byBlocking.optimal ? "" : ", unproven"),
      duration(byBlocking),
    ];
  });
}
