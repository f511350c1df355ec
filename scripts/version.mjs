// Turns the waiting changesets into versions and changelogs. The command holds a copy of the libraries and the app,
// so it must be released with them. Changesets sees only development dependencies there, and would leave it behind.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { libraries, manifestOf, root, run } from "./workspace.mjs";

function changeset(...args) {
  run(process.execPath, ["node_modules/@changesets/cli/bin.js", ...args]);
}

function plannedReleases() {
  const folder = mkdtempSync(join(tmpdir(), "crsm-plan-"));
  const plan = join(folder, "plan.json");
  process.on("exit", () => rmSync(folder, { recursive: true }));
  changeset("status", "--output", relative(root, plan));
  return JSON.parse(readFileSync(plan, "utf8")).releases.filter(({ type }) => type !== "none");
}

const cli = manifestOf("apps/cli");
const names = [...libraries, "apps/web"].map((folder) => manifestOf(folder).name);
const bundled = plannedReleases().filter(({ name }) => names.includes(name));
if (bundled.length > 0) {
  const versions = bundled.map(({ name, newVersion }) => `${name} ${newVersion}`).sort();
  const note = `---\n"${cli.name}": patch\n---\n\nBundle ${versions.join(", ")}.\n`;
  writeFileSync(join(root, ".changeset/bundled-libraries.md"), note);
}
changeset("version");
