import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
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
