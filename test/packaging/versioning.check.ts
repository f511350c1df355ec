import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { libraries, root } from "../../scripts/workspace.mjs";
import { run, scratchFolder, snapshot } from "./support.js";

const scratch = scratchFolder();
const folders = [...libraries, "apps/cli", "apps/web"];

/** Versions a copy in which every package is at 1.0.0 and only this changeset waits. Gives the versions that moved. */
async function release(changeset) {
  const copy = mkdtempSync(join(scratch, "copy-"));
  await snapshot(copy);
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  const manifestPath = (folder) => join(copy, folder, "package.json");
  const manifest = (folder) => JSON.parse(readFileSync(manifestPath(folder), "utf8"));
  for (const folder of folders) {
    writeFileSync(manifestPath(folder), JSON.stringify({ ...manifest(folder), version: "1.0.0" }));
  }
  const waiting = () => readdirSync(join(copy, ".changeset")).filter((file) => file.endsWith(".md"));
  for (const file of waiting()) rmSync(join(copy, ".changeset", file));
  writeFileSync(join(copy, ".changeset/change.md"), `---\n${changeset}\n---\n\nA change.\n`);

  await run(copy, "npm", "run", "release:version");
  expect(waiting()).toEqual([]);
  const moved = folders.map(manifest).filter(({ version }) => version !== "1.0.0");
  return {
    versions: Object.fromEntries(moved.map(({ name, version }) => [name, version])),
    changelog: readFileSync(join(copy, "apps/cli/CHANGELOG.md"), "utf8"),
  };
}

test("a library's release takes along the command that bundles it, and nothing else", async () => {
  const { versions, changelog } = await release('"@crsm/kiraly": patch');
  expect(versions).toEqual({ "@crsm/kiraly": "1.0.1", "@crsm/cli": "1.0.1" });
  expect(changelog).toContain("Bundle @crsm/kiraly 1.0.1.");
});

test("a change to the app is released in the command", async () => {
  expect((await release('"@crsm/web": minor')).versions).toEqual({ "@crsm/web": "1.1.0", "@crsm/cli": "1.0.1" });
});

test("the command keeps a larger step of its own", async () => {
  const { versions } = await release('"@crsm/formats": patch\n"@crsm/cli": minor');
  expect(versions).toEqual({ "@crsm/formats": "1.0.1", "@crsm/cli": "1.1.0" });
});

test("the command is released without the libraries", async () => {
  expect((await release('"@crsm/cli": patch')).versions).toEqual({ "@crsm/cli": "1.0.1" });
});
