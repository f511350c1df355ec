// Time and memory of the whole process: read, solve, verify and write.
import { asDimacs, asGraphMatching, command, crsm, MAIN, marketFile, medians, solveWith, timed } from "./harness.js";
import { duration, ratio, table } from "./table.js";

/** A one-sided market runs by default, as its flow takes no effort. The others run with no search. */
const ONE_SIDED = ["wishes", "electives"];
const WITH_RULES = ["projects", "timetable", "workshops"];
const FAMILIES = ["hr", "hrlq", "ties", "courses", "scarce", "chain", ...ONE_SIDED, ...WITH_RULES];
const PHASES = ["start", "read", "solve", "verify", "write"];
const plainSolve = (family, file) => crsm("solve", file, ...(ONE_SIDED.includes(family) ? [] : ["--effort", "0"]));

export function peers({ seed, runs, graphmatching, lemon }) {
  const row = table("Against other programs", "market", "crsm", "peak MiB", "peer", "peer's time", "ratio");
  const toLemon = (path) => [path, ["-long", "-q", asDimacs(path)]];
  const toGraphMatching = (path) => [asGraphMatching(path), ["-A", "-s", "-i", `${path}.gm`]];
  for (const [family, name, binary, prepare] of [
    ["hr", "GraphMatching -A -s", graphmatching, toGraphMatching],
    ["wishes", "LEMON dimacs-solver", lemon, toLemon],
    ["electives", "LEMON dimacs-solver", lemon, toLemon],
  ]) {
    const [file, args] = prepare(marketFile(family, 100_000, seed));
    const [ours, theirs] = medians(runs, () => crsm("solve", file), ...(binary ? [() => timed(binary, args)] : []));
    const comparison = theirs ? [duration(theirs), ratio(theirs.seconds, ours.seconds)] : ["not given"];
    row(`${family} 100000`, duration(ours), ours.peak, name, ...comparison);
  }
}

/** Against the earlier build that `--baseline` names. */
export function baseline({ seed, runs, baseline: main }) {
  if (!main) return;
  const row = table(
    "Against the baseline",
    "market",
    "blocking / size",
    "time",
    "MiB",
    "baseline's",
    "time",
    "MiB",
    "ratio",
  );
  const plain = ["--effort", "0"];
  for (const [family, ...flags] of [["courses", ...plain], ["scarce", ...plain], ["ties"], ["courses"]]) {
    const file = marketFile(family, 100_000, seed);
    const pair = medians(runs, ...[MAIN, main].map((build) => () => solveWith(build, file, ...flags)));
    const cells = pair.flatMap((run) => [`${run.blockingPairs} / ${run.size}`, duration(run), run.peak]);
    row([family, 100_000, ...flags].join(" "), ...cells, ratio(pair[1].seconds, pair[0].seconds));
  }
}

export function growth({ seed, runs }) {
  const headers = [...PHASES.map((phase) => `${phase} ms`), "total", "peak MiB", "time growth", "memory growth"];
  const row = table("Phases, and growth from a tenth of the size", "market", ...headers);
  for (const family of FAMILIES) {
    const files = [10_000, 100_000].map((size) => marketFile(family, size, seed));
    const [small, large] = medians(runs, ...files.map((file) => () => plainSolve(family, file)));
    const growths = [ratio(large.seconds, small.seconds), ratio(large.peak, small.peak)];
    row(`${family} 100000`, ...PHASES.map((phase) => large[phase]), duration(large), large.peak, ...growths);
  }
}

export function large({ seed, baseline: main }) {
  const row = table("A million A-agents", "market", "total", "peak MiB", "time growth", "memory growth");
  for (const family of FAMILIES) {
    const [tenth] = medians(3, () => plainSolve(family, marketFile(family, 100_000, seed)));
    const whole = plainSolve(family, marketFile(family, 1_000_000, seed));
    row(
      `${family} 1000000`,
      duration(whole),
      whole.peak,
      ratio(whole.seconds, tenth.seconds),
      ratio(whole.peak, tenth.peak),
    );
    if (!main || family !== "courses") continue;
    const earlier = command(main, ["solve", marketFile(family, 1_000_000, seed), "--effort", "0"]);
    row("the same by the baseline", duration(earlier), earlier.peak);
  }
}
