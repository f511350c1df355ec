import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));

/** A scratch folder with these files, in which the built command runs. Objects are written as JSON. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "crsm-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), content.constructor === Object ? JSON.stringify(content) : content);
  }
  return {
    folder,
    read: (name) => readFileSync(join(folder, name), "utf8"),
    /** `args` is a list, or a line to split at spaces. */
    crsm(args, options) {
      const list = Array.isArray(args) ? args : args.split(" ");
      const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...list], {
        cwd: folder,
        encoding: "utf8",
        ...options,
      });
      return { status, stdout, stderr };
    },
  };
}
