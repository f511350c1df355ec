// Sizes and blocking pairs. Only the exact solver's results at its time limit depend on the machine.
import { marketFile, publicMarket, solve } from "./harness.js";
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

export function blocking(options) {
  const row = table(
    "Blocking pairs / size",
    "market",
    "--algorithm paper",
    "--effort 0",
    "default",
    "paper's time",
    "default's time",
  );
  const markets = [
    generated("hrlq", 20_000, options),
    generated("courses", 2000, options),
    generated("scarce", 2000, options),
    real("WPI 2017-2018, min 75% of max", "wpi/2017-2018", 0.75, options),
    real("IITM JanMay2017, min 50% of max", "iitm/JanMay2017.txt", 0.5, options),
  ];
  fill(row, markets, (file) => {
    const [paper, plain, usual] = [["--algorithm", "paper"], ["--effort", "0"], []].map((flags) =>
      solve(file, ...flags),
    );
    return [both(paper), both(plain), both(usual), duration(paper), duration(usual)];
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
