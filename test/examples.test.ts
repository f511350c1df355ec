// Runs each @example in the libraries' comments against the build, as a module of its own.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { libraries, root } from "../scripts/workspace.mjs";
import { runScript, scratchProject } from "./support/installed.js";

const sources = libraries.flatMap((folder) =>
  readdirSync(join(root, folder, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(folder, "src", file)),
);

const examples = sources.flatMap((file) => {
  const text = readFileSync(join(root, file), "utf8");
  return Array.from(text.matchAll(/\* @example([^]*?)(?=\*\/|\* @\w)/g), ({ 1: body, index }) => [
    `${file}:${text.slice(0, index).split("\n").length}`,
    body.replace(/^ *\* ?/gm, ""),
  ]);
});

test.each(examples)("the example at %s prints what it says", (_, body) => {
  const code = /^```js\n([^]*?)^```$/m.exec(body)?.[1];
  expect(code, "an example is a fenced js block, with its own imports").toBeDefined();
  runScript(scratchProject(), code);
});
