// Each package's `prepack`: writes the manual into its docs folder, which git ignores.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { manualOf } from "./manual.mjs";
import { root } from "./workspace.mjs";

const folder = relative(root, process.cwd()).replaceAll(sep, "/");
if (!/^(apps|packages)\/[^/]+$/.test(folder)) throw new Error("Run this in the folder of a package.");

rmSync("docs", { recursive: true, force: true });
for (const [name, content] of manualOf(folder)) {
  mkdirSync(dirname(join("docs", name)), { recursive: true });
  writeFileSync(join("docs", name), content);
}
