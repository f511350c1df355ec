import { installAndBuild, run } from "./workspace.mjs";

installAndBuild();
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);
