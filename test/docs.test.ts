// Runs the examples in the manual against the build, each page in a folder of its own.
//   ```LANG file=NAME   is saved under that name
//   ```js               is run, and must print what follows each "// =>"
//   ```console          runs each "$ crsm" line, which must print the lines after it; "..." stands for more
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { expectToPrint, runScript, scratchProject } from "./support/installed.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const inside = (folder) => readdirSync(join(root, folder)).map((name) => join(folder, name));
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...inside("docs")
    .flatMap(inside)
    .filter((path) => path.endsWith(".md")),
  ...[...inside("packages"), ...inside("apps")].map((folder) => join(folder, "README.md")),
].filter((page) => existsSync(join(root, page)));
const textOf = (page) => readFileSync(join(root, page), "utf8");

function blocksOf(page) {
  const blocks = textOf(page).matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```$/gm);
  return Array.from(blocks, ([, language, file, code]) => ({ language, file, code }));
}

function runCommands(folder, code) {
  for (const exchange of code.replaceAll("\\\n", " ").split(/^\$ /m).slice(1)) {
    const [command, ...lines] = exchange.trimEnd().split("\n");
    const [program, ...args] = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
    expect(program).toBe("crsm");
    expectToPrint(
      folder,
      [join(root, "apps/cli/dist/main.js"), ...args],
      lines.filter((line) => line.trim() !== "..."),
    );
  }
}

const runners = { js: runScript, console: runCommands };

describe.each(pages)("%s", (page) => {
  const blocks = blocksOf(page);

  if (blocks.some(({ language }) => language in runners)) {
    test("has examples that print what it says", () => {
      const folder = scratchProject();
      for (const { language, file, code } of blocks) {
        if (file) writeFileSync(join(folder, file), code);
        else runners[language]?.(folder, code);
      }
    });
  }

  test("links only to files and headings that exist", () => {
    const anchorsOf = (target) =>
      Array.from(textOf(target).matchAll(/^#+ (.*)/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("the how-to shows the example step as it is", () => {
  expect(textOf("docs/researcher/extending.md")).toContain(textOf("examples/second-chance-step.mjs"));
});

test("the administrator's pages show no JSON, and speak of no agents", () => {
  const theirs = inside("docs/administrator").filter((path) => path.endsWith(".md"));
  expect(theirs.filter((page) => /```json|[AB]-agent/.test(textOf(page)))).toEqual([]);
});
