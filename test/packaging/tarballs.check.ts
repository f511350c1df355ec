import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { libraries, manifestOf, root } from "../../scripts/workspace.mjs";
import { pageWith } from "./bundle.js";
import { expectWorkingCommand, hardMarket, run, scratchFolder, tool } from "./support.js";

const scratch = scratchFolder();

function tarballOf(folder) {
  const { name, version } = manifestOf(folder);
  return join(scratch, `${name.slice(1).replace("/", "-")}-${version}.tgz`);
}

/** A new project, with these packages installed by npm from their tarballs. */
async function install(project, folders) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true }');
  await run(project, "npm", "install", "--no-audit", "--no-fund", ...folders.map(tarballOf));
}

beforeAll(async () => {
  await run(
    root,
    "npx",
    "--yes",
    manifestOf(".").packageManager,
    "--filter=@crsm/*",
    "pack",
    "--pack-destination",
    scratch,
  );
});

describe.each([...libraries, "apps/cli"])("the tarball of %s", (folder) => {
  test("holds the build, the manual, the README and the licence, and nothing else", async () => {
    const files = (await run(scratch, "tar", "-tzf", tarballOf(folder))).trim().split("\n");
    const top = new Set(files.map((file) => file.split("/")[1]).filter((name) => name !== "CHANGELOG.md"));
    expect([...top].sort()).toEqual(["LICENSE", "README.md", "dist", "docs", "package.json"]);
    expect(files).toContain("package/docs/researcher/concepts.md");
  });

  test("passes publint", async () => {
    await expect(run(scratch, tool("publint"), "run", "--strict", tarballOf(folder))).resolves.toBeTypeOf("string");
  });

  if (libraries.includes(folder)) {
    test("has the right types under every module resolution", async () => {
      expect(await run(scratch, tool("attw"), tarballOf(folder))).toContain("No problems found");
    });
  }
});

describe("the installed libraries", () => {
  const project = join(scratch, "libraries");
  // Node 20.19 and later can require an ES module, which would hide a broken CommonJS build.
  const resultsOf = async (file) => JSON.parse(await run(project, "node", "--no-experimental-require-module", file));

  beforeAll(async () => {
    await install(project, libraries);
    cpSync(join(import.meta.dirname, "consumer"), project, { recursive: true });
    writeFileSync(join(project, "hard.json"), JSON.stringify(hardMarket));
  });

  test.each(["esm.mjs", "cjs.cjs"])("read, solve, verify and prove from %s", async (file) => {
    const results = await resultsOf(file);
    expect(results).toMatchObject({
      csv: ["Ben Art", "Zoë Latin"],
      xlsx: ["Ben Art", "Zoë Latin"],
      improved: { stable: true },
      exact: { optimal: true, sizeBound: results.exact.size },
      conforms: true,
      sharesErrors: true,
    });
    expect(results.exact.sizeBound).toBeLessThan(results.improved.sizeBound);
  });

  const AGREEING = { areCopies: true, differences: [], knowsErrors: true };

  test("give the same answers when their ESM and CommonJS builds are mixed", async () => {
    expect(await resultsOf("two-copies.mjs")).toEqual(AGREEING);
  });

  test("give the same answers when each has a core of its own, as after a partial upgrade", async () => {
    const split = join(scratch, "split");
    cpSync(project, split, { recursive: true });
    const scope = join(split, "node_modules/@crsm");
    for (const name of readdirSync(scope).filter((name) => name !== "core"))
      cpSync(join(scope, "core"), join(scope, name, "node_modules/@crsm/core"), { recursive: true });
    expect(JSON.parse(await run(split, "node", "two-copies.mjs"))).toEqual(AGREEING);
    for (const file of ["esm.mjs", "cjs.cjs"])
      expect(JSON.parse(await run(split, "node", file))).toEqual(await resultsOf(file));
  });

  describe("turn two CSV files into the command's pairs, sentences and report", () => {
    const [responses, courses] = ["responses.csv", "courses.csv"].map((name) =>
      join(root, "examples/course-allocation", name),
    );
    const source = (path) => ({ name: path, data: readFileSync(path, "utf8") });
    const files = { aPrefs: source(responses), bQuotas: source(courses) };

    function expectAsCommand({ pairs, summary, sentences, report }) {
      const args = ["solve", "--a-prefs", responses, "--b-quotas", courses, "--json", "-o", "report.html"];
      const main = join(root, "apps/cli/dist/main.js");
      const { stdout, stderr } = spawnSync(process.execPath, [main, ...args], { cwd: scratch, encoding: "utf8" });
      const printed = JSON.parse(stdout);
      expect([pairs, summary]).toEqual([printed.pairs, printed.summary]);
      expect(stderr.replace(/^ +/gm, "")).toContain(`\n${sentences.join("\n")}\nWrote`);
      expect(report).toBe(readFileSync(join(scratch, "report.html"), "utf8"));
    }

    test("in Node", async () => {
      const call = `console.log(JSON.stringify(await fromTables(${JSON.stringify(files)})));`;
      writeFileSync(join(project, "main.mjs"), `import { fromTables } from "./from-tables.mjs";\n${call}`);
      expectAsCommand(await resultsOf("main.mjs"));
    });

    test("in Chromium", async (context) => {
      const page = await pageWith(context, project, 'export * from "./from-tables.mjs";');
      expectAsCommand(await page.evaluate(`crsm.fromTables(${JSON.stringify(files)})`));
    });
  });

  test("type-check in a strict project without Node's types, as ESM and as CommonJS", async () => {
    cpSync(join(project, "typed.mts"), join(project, "typed.cts"));
    const options = ["--noEmit", "--strict", "--module", "node16", "--target", "es2022", "--lib", "es2022"];
    expect(await run(project, tool("tsc"), ...options, "typed.mts", "typed.cts")).toBe("");
  });
});

describe("the installed command", () => {
  const project = join(scratch, "command");
  beforeAll(() => install(project, ["apps/cli"]));

  test("solves from spreadsheets and proves an optimum, with no library beside it", async () => {
    expect(readdirSync(join(project, "node_modules/@crsm"))).toEqual(["cli"]);
    await expectWorkingCommand(join(project, "node_modules/.bin/crsm"), project);
  });

  test("carries the licence of each library that it bundles", () => {
    const dist = join(project, "node_modules/@crsm/cli/dist");
    const notices = readFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), "utf8").split(/^-{80}\n\n/m);
    const scripts = readdirSync(dist).filter((file) => file.endsWith(".js"));
    const code = scripts.map((file) => readFileSync(join(dist, file), "utf8")).join("\n");
    // The bundler heads each module with its path.
    const bundled = Array.from(code.matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm), (match) => match[1]);
    for (const name of new Set([...bundled, "commander", "papaparse", "htmlparser2", "highs"])) {
      expect(notices.find((notice) => notice.startsWith(`${name} `)) ?? "", name).toMatch(/copyright/i);
    }
  });
});
