import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { libraries, root } from "../../scripts/workspace.mjs";

test.each([...libraries, "apps/cli", "apps/web"])("no imports run in a circle in %s, not even of types", (folder) => {
  const source = join(root, folder, "src");
  const files = readdirSync(source, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const stem = (path) => path.replace(/\.\w+$/, "");
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(join(source, file), "utf8"))
      .importedFiles.map(({ fileName }) => stem(relative(source, join(source, dirname(file), fileName))));
  const left = new Map(files.map((file) => [stem(file), importsOf(file)]));
  // Files whose imports are all gone are taken away, until only circles and what leads to them are left.
  for (let before = Infinity; left.size < before;) {
    before = left.size;
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
