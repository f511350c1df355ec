// Time and memory of the whole process: read, solve, verify and write, with no search.
import { asGraphMatching, crsm, marketFile, medians, timed } from "./harness.js";
import { duration, ratio, table } from "./table.js";

const FAMILIES = ["hr", "hrlq", "ties", "courses", "scarce", "chain"];
const PHASES = ["start", "read", "solve", "verify", "write"];
const plainSolve = (file, ...flags) => crsm("solve", file, "--effort", "0", ...flags);

export function peers({ seed, runs, graphmatching, aga }) {
  const row = table(
    "Against other programs, on GraphMatching files",
    "market",
    "crsm",
    "peak MiB",
    "peer",
    "peer's time",
    "ratio",
  );
  for (const [family, size, name, binary, flag] of [
    ["hr", 100_000, "GraphMatching -A -s", graphmatching, "-s"],
    ["hrlq", 1000, "aga-critical-rsm -A -c", aga, "-c"],
  ]) {
    const file = asGraphMatching(marketFile(family, size, seed));
    const peerRuns = binary ? [() => timed(binary, ["-A", flag, "-i", file])] : [];
    const [ours, theirs] = medians(runs, () => plainSolve(file), ...peerRuns);
    const comparison = theirs ? [duration(theirs), ratio(theirs.seconds, ours.seconds)] : ["not given"];
    row(`${family} ${size}`, duration(ours), ours.peak, name, ...comparison);
  }
}

export function growth({ seed, runs }) {
  const headers = [...PHASES.map((phase) => `${phase} ms`), "total", "peak MiB", "time growth", "memory growth"];
  const row = table("Phases, and growth from a tenth of the size", "market", ...headers);
  const cases = [...FAMILIES.map((family) => [family]), ["chain", "--proposer", "b"]];
  for (const [family, ...flags] of cases) {
    const files = [10_000, 100_000].map((size) => marketFile(family, size, seed));
    const [small, large] = medians(runs, ...files.map((file) => () => plainSolve(file, ...flags)));
    const growths = [ratio(large.seconds, small.seconds), ratio(large.peak, small.peak)];
    row(
      [family, 100_000, ...flags].join(" "),
      ...PHASES.map((phase) => large[phase]),
      duration(large),
      large.peak,
      ...growths,
    );
  }
}

export function large({ seed }) {
  const row = table("A million A-agents", "market", "total", "peak MiB", "time growth", "memory growth");
  for (const family of FAMILIES) {
    const [tenth] = medians(3, () => plainSolve(marketFile(family, 100_000, seed)));
    const whole = plainSolve(marketFile(family, 1_000_000, seed));
    row(
      `${family} 1000000`,
      duration(whole),
      whole.peak,
      ratio(whole.seconds, tenth.seconds),
      ratio(whole.peak, tenth.peak),
    );
  }
}
