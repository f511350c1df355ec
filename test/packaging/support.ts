import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, expect } from "vitest";
import { workload } from "../../bench/workloads.js";
import { root } from "../../scripts/workspace.mjs";

/** The environment of a user's shell, without the ways into this checkout that npm and pnpm add. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== "NODE_PATH")),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

/** Gives a command's standard output. If it fails, the error holds all that it printed. */
export function run(cwd, command, ...args): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

export const tool = (name) => join(root, "node_modules/.bin", name);

/** A folder outside the checkout, which goes when the file's tests end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "crsm-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 120_000);
  return folder;
}

/** Makes a new repository of the files as they are now, committed or not. */
export async function snapshot(folder) {
  const files = await run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  await run(folder, "git", "init", "--initial-branch=main");
  await run(folder, "git", "add", ".");
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  await run(folder, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--message=Snapshot");
}

/** Its largest stable matching lies below the bound that flows give, so only HiGHS can prove a size optimal. */
export const hardMarket = workload("ties", 200);

/** Takes an installed command through each part that it loads late: tables, workbooks, the report and HiGHS. */
export async function expectWorkingCommand(crsm, folder) {
  const solve = async (...args) => JSON.parse(await run(folder, crsm, "solve", "--json", ...args));
  const { version } = JSON.parse(readFileSync(join(root, "apps/cli/package.json"), "utf8"));
  expect(await run(folder, crsm, "--version")).toBe(`${version}\n`);

  writeFileSync(join(folder, "choices.csv"), "Student,1st choice,2nd choice\nZoë,Art,Latin\nBen,Art,\n", "latin1");
  await run(folder, crsm, "convert", "--a-prefs", "choices.csv", "--b-max", "1", "-o", "market.xlsx");
  const { pairs } = await solve("market.xlsx", "-o", "report.html");
  expect(pairs.map(({ a, b }) => `${a} ${b}`).sort()).toEqual(["Ben Art", "Zoë Latin"]);
  expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("Zoë");

  expect(readFileSync((await run(folder, crsm, "app")).trim(), "utf8")).toContain("embedded-worker");

  writeFileSync(join(folder, "hard.json"), JSON.stringify(hardMarket));
  const { summary: plain } = await solve("hard.json");
  const { summary: exact } = await solve("hard.json", "--exact", "size");
  expect(exact).toMatchObject({ stable: true, optimal: true, sizeBound: exact.size });
  expect(exact.sizeBound).toBeLessThan(plain.sizeBound);
}
