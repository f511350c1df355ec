import { join } from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { root } from "../../scripts/workspace.mjs";

// The project's own configuration, less the rules that need the file to exist.
const eslint = new ESLint({ cwd: root, overrideConfig: tseslint.configs.disableTypeChecked });

async function complaints(folder, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(root, folder, "src/inner/file.ts") });
  return messages.map(({ message }) => message).join("\n");
}

test.each([
  ["packages/core", 'import "@crsm/kiraly";', "not a layer below"],
  ["packages/verify", 'export { criticalMatching } from "@crsm/critical";', "not a layer below"],
  ["packages/optimize", 'export * from "@crsm/verify/conformance";', "not a layer below"],
  ["packages/kiraly", 'await import("@crsm/critical");', "not a layer below"],
  ["packages/formats", 'export type Verdict = import("@crsm/verify").Verdict;', "not a layer below"],
  ["packages/exact", 'import "@crsm/cli";', "not a layer below"],
  ["packages/kiraly", "await import(`@crsm/${'verify'}`);", "plain string"],
  ["packages/kiraly", 'import "../../../core/src/index.js";', "outside packages/kiraly/src"],
  ["packages/verify", 'await import("./../../../kiraly");', "outside packages/verify/src"],
  ["packages/core", 'import "../../test/support.js";', "outside packages/core/src"],
  ["apps/cli", 'import "../../../../packages/core/src/arrays.js";', "outside apps/cli/src"],
  ["packages/core", 'import "node:util";', "may not use Node's"],
  ["packages/formats", 'await import("fs/promises");', "may not use Node's"],
  ["packages/exact", 'import "node:fs";', "may not use Node's"],
  ["packages/critical", 'import "fflate";', "no outside dependency"],
  ["packages/cells", 'import "highs";', "not among the dependencies"],
  ["packages/core", 'require("@crsm/kiraly");', "require"],
  ["packages/formats", 'process.stdout.write("done");', "process"],
  ["packages/optimize", 'console.log("done");', "console"],
  ["apps/web", 'import "node:fs";', "may not use Node's"],
  ["packages/new", 'import "@crsm/core";', "Give packages/new its layer"],
])("the linter rejects in %s: %s", async (folder, code, reason) => {
  expect(await complaints(folder, code)).toContain(reason);
});

test.each([
  ["packages/critical", 'import "@crsm/kiraly";'],
  ["packages/core", 'import "../errors.js";'],
  ["packages/cells", 'await import("papaparse");'],
  ["packages/exact", 'import "node:worker_threads";'],
  ["apps/cli", 'import "@crsm/verify/conformance"; import "node:fs"; await import(process.argv[2]);'],
])("the linter allows in %s: %s", async (folder, code) => {
  expect(await complaints(folder, code)).toBe("");
});
