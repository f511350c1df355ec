import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { version } from "../package.json";
import { workspace } from "./crsm.js";

const built = () => readFileSync(new URL("../../web/dist/index.html", import.meta.url), "utf8");

test("app prints the path of the page, and nothing else", () => {
  const { status, stdout, stderr } = workspace().crsm("app");
  expect([status, stderr]).toEqual([0, ""]);
  expect(readFileSync(stdout.trimEnd(), "utf8") === built()).toBe(true);
});

test("app copies the page, but only to a file that a browser would open", () => {
  const { crsm, read } = workspace();
  expect(crsm("app -o out/allocate.html")).toMatchObject({ status: 0, stderr: "Wrote out/allocate.html\n" });
  expect(read("out/allocate.html") === built()).toBe(true);
  expect(crsm("app -o allocate.csv")).toMatchObject({ status: 2, stderr: expect.stringContaining(".html") });
});

test.skipIf(process.platform === "win32")("the release workflow uploads the page to this version's release", () => {
  const root = new URL("../../../", import.meta.url);
  const [, script] = /Attach the app[^]*?run: \|\n([^]*?)\n +env:/.exec(
    readFileSync(new URL(".github/workflows/release.yml", root), "utf8"),
  );
  const { folder, read } = workspace();
  const { stdout } = spawnSync("bash", ["-ec", `gh() { echo "$@"; }\n${script}`], {
    cwd: root,
    env: { ...process.env, RUNNER_TEMP: folder },
    encoding: "utf8",
  });
  expect(stdout).toBe(`release upload @crsm/cli@${version} ${folder}/allocate.html --clobber\n`);
  expect(read("allocate.html") === built()).toBe(true);
});
