// pnpm bench [SECTION...] [--graphmatching BINARY] [--lemon BINARY] [--baseline MAIN.JS] [--data FOLDER] [--seed N] [--runs N]
import { tables } from "./tables.js";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { installAndBuild } from "../scripts/workspace.mjs";
import { handouts } from "./handouts.js";
import { keep, moves } from "./keep.js";
import { people } from "./people.js";
import { blocking, optimum, paper, ranks, rules, search } from "./quality.js";
import { scores } from "./scores.js";
import { baseline, growth, large, peers } from "./speed.js";

const USUAL = { peers, growth, ranks, rules, search, blocking };
/** The slow ones run only by name. */
const SECTIONS = { ...USUAL, moves, keep, people, scores, tables, handouts, baseline, optimum, paper, large };

const { values, positionals } = parseArgs({
  args: process.argv.slice(2).filter((argument) => argument !== "--"),
  allowPositionals: true,
  options: {
    graphmatching: { type: "string" },
    lemon: { type: "string" },
    baseline: { type: "string" },
    data: { type: "string", default: fileURLToPath(new URL("../../shared/data", import.meta.url)) },
    seed: { type: "string", default: "1" },
    runs: { type: "string", default: "3" },
  },
});
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section "${unknown}". The sections are ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(2);
}

installAndBuild();
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(USUAL)) {
  SECTIONS[name]({ ...values, seed: Number(values.seed), runs: Number(values.runs) });
}
