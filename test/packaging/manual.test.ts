import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { manualOf } from "../../scripts/manual.mjs";
import { libraries, manifestOf, root } from "../../scripts/workspace.mjs";

const textOf = (...path) => readFileSync(join(root, ...path), "utf8");

function linksIn(text) {
  const links = text.replace(/^```[^]*?^```$/gm, "").matchAll(/\]\((?!https?:)([^)#]+)|<img src="([^"]+)"/g);
  return Array.from(links, ([, link, picture]) => link ?? picture);
}

describe.each([...libraries, "apps/cli"])("as published, %s", (folder) => {
  const manual = manualOf(folder);
  const files = ["LICENSE", "README.md", ...Array.from(manual.keys(), (name) => `docs/${name}`)];

  test("carries the manual, and its README says where", () => {
    const { name, files, scripts } = manifestOf(folder);
    expect([files, scripts.prepack]).toEqual([expect.arrayContaining(["docs"]), "node ../../scripts/pack-manual.mjs"]);
    expect(textOf(folder, "README.md")).toContain(`node_modules/${name}/docs/README.md`);
  });

  test("links only to files that it carries", () => {
    const pages = [...manual].filter(([name]) => name.endsWith(".md")).map(([name, text]) => [`docs/${name}`, text]);
    const targets = [["README.md", textOf(folder, "README.md")], ...pages].flatMap(([page, text]) =>
      linksIn(text).map((link) => posix.join(posix.dirname(page), link)),
    );
    expect(targets).toContain("docs/researcher/concepts.md");
    expect(targets.filter((target) => !files.includes(target))).toEqual([]);
  });

  test("cites only pages that it carries", () => {
    const sources = readdirSync(join(root, folder, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
    const texts = [textOf(folder, "README.md"), ...sources.map((file) => textOf(folder, "src", file))];
    const cited = texts.flatMap((text) => text.match(/docs\/[\w/-]+\.md/g) ?? []);
    expect(cited.filter((page) => !files.includes(page))).toEqual([]);
  });
});
