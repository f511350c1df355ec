import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { expectWorkingCommand, run, scratchFolder, snapshot } from "./support.js";

const scratch = scratchFolder();

test("the command installs from a git URL", async () => {
  const [repository, prefix] = [join(scratch, "repository"), join(scratch, "prefix")];
  await snapshot(repository);
  const url = `git+${pathToFileURL(repository)}`;
  await run(scratch, "npm", "install", "--global", "--install-links", "--prefix", prefix, url);
  await expectWorkingCommand(join(prefix, "bin/crsm"), scratch);
});
