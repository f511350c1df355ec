import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { root } from "../../scripts/workspace.mjs";

/** A folder for one test, with the examples, in which every built library can be imported. */
export function scratchProject() {
  const folder = mkdtempSync(join(tmpdir(), "crsm-project-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(root, "packages"), join(folder, "node_modules/@crsm"), "junction");
  return folder;
}

export function expectToPrint(folder, args, lines) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  // A page may show a refusal on purpose.
  if (!lines.some((line) => line.startsWith("error:"))) expect(status, stderr).toBe(0);
  for (const line of lines) expect(stdout + stderr).toContain(line);
}

/** Runs a module, which must print what follows each "// =>". */
export function runScript(folder, code) {
  writeFileSync(join(folder, "example.mjs"), code);
  const lines = Array.from(code.matchAll(/\/\/ => (.*)/g), ([, printed]) => `${printed}\n`);
  expectToPrint(folder, ["example.mjs"], lines);
}
