// Runs the built command as a user would, on markets written to a scratch folder.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { workload } from "./workloads.js";

const MAIN = fileURLToPath(new URL("../apps/cli/dist/main.js", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "crsm-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Runs a program with its standard output in a file, and times the whole process. */
export function timed(program, args) {
  const output = openSync(join(scratch, "stdout"), "w");
  const began = performance.now();
  const { status, stderr, error } = spawnSync(program, args, { stdio: ["ignore", output, "pipe"], encoding: "utf8" });
  const seconds = (performance.now() - began) / 1000;
  closeSync(output);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return { seconds, stderr };
}

/** The time of the process, the milliseconds of each phase, and the peak memory in MiB. */
export function crsm(...args) {
  const { seconds, stderr } = timed(process.execPath, [MAIN, ...args, "--quiet", "--timings"]);
  const measures = stderr.match(/^timings: (.*)$/m)[1].split(", ");
  return {
    seconds,
    ...Object.fromEntries(measures.map((measure) => [measure.split(" ")[0], Number(measure.split(" ")[1])])),
  };
}

export function solve(file, ...flags) {
  const { seconds } = crsm("solve", file, "--json", ...flags);
  return { seconds, ...JSON.parse(readFileSync(join(scratch, "stdout"), "utf8")).summary };
}

/** Each measurement's run of median time. They take turns, so that a busy moment hits all alike. */
export function medians(runs, ...measurements) {
  const rounds = Array.from({ length: runs }, () => measurements.map((measure) => measure()));
  return measurements.map((_, i) => rounds.map((round) => round[i]).sort((x, y) => x.seconds - y.seconds)[runs >> 1]);
}

/** The path of a generated market as JSON. It is written agent by agent, as the largest is too long for a string. */
export function marketFile(family, size, seed) {
  const path = join(scratch, `${family}-${size}-${seed}.json`);
  if (existsSync(path)) return path;
  const file = openSync(path, "w");
  for (const [side, agents] of Object.entries(workload(family, size, seed))) {
    writeSync(file, `${side === "a" ? "{" : "],"}"${side}":[`);
    agents.forEach((agent, i) => writeSync(file, (i > 0 ? "," : "") + JSON.stringify(agent)));
  }
  writeSync(file, "]}");
  closeSync(file);
  return path;
}

export function asGraphMatching(path) {
  crsm("convert", path, "-o", `${path}.gm`);
  return `${path}.gm`;
}

/** A public data set as JSON, with each B-agent's min at `share` of its max; or `undefined` where it is absent. */
export function publicMarket(folder, name, share = 0) {
  const source = join(folder, name);
  if (!existsSync(source)) return undefined;
  const tables = {
    "--a-prefs": "student_preference.csv",
    "--b-prefs": "project_preference.csv",
    "--b-quotas": "project_capacity.csv",
  };
  const wpi = [...Object.entries(tables).flatMap(([flag, file]) => [flag, join(source, file)]), "--values", "score"];
  const path = join(scratch, "public.json");
  crsm("convert", ...(name.startsWith("wpi") ? wpi : [source]), "-o", path);
  const market = JSON.parse(readFileSync(path, "utf8"));
  for (const agent of market.b) agent.min = Math.floor(share * agent.max);
  writeFileSync(path, JSON.stringify(market));
  return path;
}
