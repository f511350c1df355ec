import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { manifestOf } from "../../scripts/workspace.mjs";
import { expectWorkingCommand, run, scratchFolder, snapshot } from "./support.js";

const scratch = scratchFolder();

test("the command installs from a git URL", async () => {
  const [repository, prefix] = [join(scratch, "repository"), join(scratch, "prefix")];
  await snapshot(repository);
  const url = `git+${pathToFileURL(repository)}`;
  await run(scratch, "npm", "install", "--global", "--install-links", "--prefix", prefix, url);
  await expectWorkingCommand(join(prefix, "bin/crsm"), scratch);
});

test("both ways of installing the command bring the HiGHS that @crsm/exact asks for", () => {
  const { highs } = manifestOf("packages/exact").dependencies;
  expect(manifestOf("apps/cli").dependencies.highs).toBe(highs);
  expect(manifestOf(".").dependencies).toEqual(manifestOf("apps/cli").dependencies);
});
