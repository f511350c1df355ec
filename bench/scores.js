// Reviewers to papers, from a CSV file with a score for every pair. Each paper needs 3, and a reviewer takes up to 6.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { affinities } from "./affinities.js";
import { crsm, medians, scratchFile, timed } from "./harness.js";
import { duration, ratio, table } from "./table.js";

const [NEEDS, LOAD] = [3, 6];
const range = (length) => Array.from({ length }, (_, i) => i);

/** A file with a line for each pair, written paper by paper. */
function pairsFile(name, head, [papers, reviewers], seed, lineOf) {
  const [path, score] = [scratchFile(name), affinities(papers, reviewers, seed)];
  writeFileSync(path, `${head.join("\n")}\n`);
  for (const paper of range(papers)) {
    const lines = range(reviewers).map((reviewer) => lineOf(paper, reviewer, score(paper, reviewer)));
    appendFileSync(path, `${lines.join("\n")}\n`);
  }
  return path;
}

function asCsv(size, seed) {
  const lineOf = (paper, reviewer, score) => `p${paper},r${reviewer},${(score / 1e4).toFixed(4)}`;
  return pairsFile(`scores-${size[0]}.csv`, ["paper,reviewer,score"], size, seed, lineOf);
}

/** LEMON's time depends on whether the papers are the sources, or are fed from one. */
function asDimacs([papers, reviewers], seed, hasOneSource) {
  const [paperNode, reviewerNode] = [(paper) => 3 + paper, (reviewer) => 3 + papers + reviewer];
  const supplies = hasOneSource
    ? [`n 2 ${NEEDS * papers}`, ...range(papers).map((paper) => `a 2 ${paperNode(paper)} 0 ${NEEDS} 0`)]
    : range(papers).map((paper) => `n ${paperNode(paper)} ${NEEDS}`);
  const head = [
    `p min ${2 + papers + reviewers} ${(papers + 1) * reviewers + (hasOneSource ? papers : 0)}`,
    `n 1 ${-NEEDS * papers}`,
    ...supplies,
    ...range(reviewers).map((reviewer) => `a ${reviewerNode(reviewer)} 1 0 ${LOAD} 0`),
  ];
  const lineOf = (paper, reviewer, score) => `a ${paperNode(paper)} ${reviewerNode(reviewer)} 0 1 ${10_000 - score}`;
  return pairsFile(`scores-${hasOneSource}.min`, head, [papers, reviewers], seed, lineOf);
}

function assign(file, objective = "score") {
  const quotas = ["--a-min", NEEDS, "--a-max", NEEDS, "--b-max", LOAD].map(String);
  const run = crsm("solve", "--a-prefs", file, "--a-id", "paper", ...quotas, "--ranks", objective, "--json");
  const { summary, ranks } = JSON.parse(readFileSync(scratchFile("stdout"), "utf8"));
  return { ...run, ...summary, ...ranks };
}

export function scores({ seed, runs, lemon }) {
  const [small, large] = [asCsv([2600, 1400], seed), asCsv([5000, 2800], seed)];
  const flows = lemon ? [false, true].map((hasOneSource) => asDimacs([2600, 1400], seed, hasOneSource)) : [];
  const peers = flows.map((flow) => () => timed(lemon, ["-long", "-q", flow]));
  const [first, second, ...theirs] = medians(runs, ...[small, large].map((file) => () => assign(file)), ...peers);
  const row = table("The greatest total score", "market", "total", "read ms", "time", "peak MiB", "ratio");
  const cells = (run) => [String(run.totalScore), run.read, duration(run), run.peak];
  row("2,600 by 1,400", ...cells(first), "");
  row("5,000 by 2,800", ...cells(second), ratio(second.seconds, first.seconds));
  theirs.forEach((run, i) =>
    row(
      `LEMON, ${i ? "one source" : "papers as sources"}`,
      "",
      "",
      duration(run),
      "",
      ratio(run.seconds, first.seconds),
    ),
  );

  const fair = table("300 papers by 160 reviewers", "--ranks", "total", "lowest", "bound", "time");
  for (const objective of ["score", "fairest"]) {
    const run = assign(asCsv([300, 160], seed), objective);
    fair(objective, ...[run.totalScore, run.lowestScore, run.lowestBound ?? ""].map(String), duration(run));
  }
}
