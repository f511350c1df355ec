// Runs the built command as a user would, on markets written to a scratch folder.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { workload } from "./workloads.js";

export const MAIN = fileURLToPath(new URL("../apps/cli/dist/main.js", import.meta.url));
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
  return command(MAIN, args);
}

/** The same for any build of the command, such as an earlier release. */
export function command(main, args) {
  const { seconds, stderr } = timed(process.execPath, [main, ...args, "--quiet", "--timings"]);
  const measures = stderr.match(/^timings: (.*)$/m)[1].split(", ");
  return {
    seconds,
    ...Object.fromEntries(measures.map((measure) => [measure.split(" ")[0], Number(measure.split(" ")[1])])),
  };
}

export function solve(file, ...flags) {
  return solveWith(MAIN, file, ...flags);
}

export function solveWith(main, file, ...flags) {
  const { seconds, peak } = command(main, ["solve", file, "--json", ...flags]);
  const { summary, pairs, ranks, changes } = JSON.parse(readFileSync(join(scratch, "stdout"), "utf8"));
  const firsts = pairs.filter(({ rankA }) => rankA === 1).length;
  return { seconds, peak, firsts, meanBound: ranks?.meanBound, moved: changes?.length, ...summary };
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
  const lists = Object.entries(workload(family, size, seed)).filter(([, list]) => Array.isArray(list));
  for (const [field, agents] of lists) {
    writeSync(file, `${field === "a" ? "{" : "],"}"${field}":[`);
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

/** The flow of a one-sided market in which every A-agent can be full, in the DIMACS format. */
export function asDimacs(path) {
  const { a, b } = JSON.parse(readFileSync(path, "utf8"));
  const nodeOf = new Map(b.map(({ id }, j) => [id, 2 + a.length + j]));
  const supplies = a.map(({ max }, i) => `n ${2 + i} ${max}`);
  const arcs = a.flatMap(({ preferences }, i) =>
    preferences.flatMap((tie, place) => [tie].flat().map((id) => `a ${2 + i} ${nodeOf.get(id)} 0 1 ${place + 1}`)),
  );
  const toSink = b.map(({ id, min, max }) => `a ${nodeOf.get(id)} 1 ${min} ${max} 0`);
  const head = [
    `p min ${1 + a.length + b.length} ${arcs.length + b.length}`,
    `n 1 ${-a.reduce((sum, { max }) => sum + max, 0)}`,
  ];
  writeFileSync(`${path}.min`, `${[head, supplies, arcs, toSink].flat().join("\n")}\n`);
  return `${path}.min`;
}

export function withoutListsOfB(path) {
  const { a, b } = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(`${path}.one-sided.json`, JSON.stringify({ a, b: b.map(({ id, min, max }) => ({ id, min, max })) }));
  return `${path}.one-sided.json`;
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

/** The market of a file after one A-agent has left. */
export function withoutAgent(path, id) {
  const market = JSON.parse(readFileSync(path, "utf8"));
  const remains = (tie) => tie.length > 0;
  for (const ranker of [...market.b, ...(market.groups ?? [])])
    ranker.preferences &&= ranker.preferences
      .map((tie) => [tie].flat().filter((other) => other !== id))
      .filter(remains);
  const later = join(scratch, "later.json");
  writeFileSync(later, JSON.stringify({ ...market, a: market.a.filter((agent) => agent.id !== id) }));
  return later;
}

export const scratchFile = (name) => join(scratch, name);
