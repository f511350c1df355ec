// Records each library's public API in its api.md. With --check, fails if a record is out of date.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installAndBuild, libraries, root } from "./workspace.mjs";

installAndBuild();
// It needs what has just been installed.
const { apiRecord } = await import("./api-record.mjs");

for (const folder of libraries) {
  const path = join(root, folder, "api.md");
  const record = await apiRecord(folder);
  if (!process.argv.includes("--check")) {
    writeFileSync(path, record);
  } else if (!existsSync(path) || readFileSync(path, "utf8") !== record) {
    spawnSync("git", ["--no-pager", "diff", "--no-index", path, "-"], { input: record, stdio: ["pipe", 2, 2] });
    console.error(`${folder}/api.md is out of date. If the change breaks no program, record it with \`npm run api\`.`);
    process.exitCode = 1;
  }
}
