// Allocating again after one A-agent has left: how many others move, and how long it takes.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { crsm, marketFile, medians, scratchFile, solve, withoutAgent } from "./harness.js";
import { duration, ratio, table } from "./table.js";

const LEAVERS = 10;

export function moves({ seed, data }) {
  const row = table(`Others who move, over ${LEAVERS} leavers`, "market", "--moves any", "--moves up");
  const sizes = { wishes: 2000, electives: 2000, schools: 2000, courses: 2000, workshops: 1200 };
  const markets = Object.entries(sizes).map(([family, size]) => [`${family} ${size}`, marketFile(family, size, seed)]);
  for (const [label, file] of [...markets, ["sdu/2016", join(data, "sdu/2016.json")]].filter(([, it]) =>
    existsSync(it),
  )) {
    const earlier = scratchFile("earlier.json");
    crsm("solve", file, "-o", earlier);
    const { pairs } = JSON.parse(readFileSync(earlier, "utf8"));
    const leavers = Array.from({ length: LEAVERS }, (_, i) => pairs[Math.floor((i * pairs.length) / LEAVERS)].a);
    const ranges = ["any", "up"].map((mode) => {
      const counts = leavers.map((id) => solve(withoutAgent(file, id), "--keep", earlier, "--moves", mode).moved);
      return `${Math.min(...counts)} to ${Math.max(...counts)}`;
    });
    row(label, ...ranges);
  }
}

export function keep({ seed, runs }) {
  const modes = ["none", "up", "any"];
  const row = table("With --keep, as a share of a fresh run's time", "market", "fresh", ...modes);
  for (const family of ["hr", "wishes", "electives", "schools", "courses", "workshops"]) {
    const [file, earlier] = [marketFile(family, 100_000, seed), scratchFile("earlier.csv")];
    crsm("solve", file, "-o", earlier);
    const later = withoutAgent(file, "a0");
    const again = modes.map((mode) => () => crsm("solve", later, "--keep", earlier, "--moves", mode));
    const [fresh, ...others] = medians(runs, () => crsm("solve", later), ...again);
    row(`${family} 100000`, duration(fresh), ...others.map(({ seconds }) => ratio(seconds, fresh.seconds)));
  }
}
