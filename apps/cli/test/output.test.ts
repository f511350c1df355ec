import { spawnSync } from "node:child_process";
import {
  chmodSync,
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { market } from "../../../test/support/markets.js";
import { MAIN, workspace } from "./crsm.js";

const FILES = { "m.json": market("a0: b0; b0: a0") };
const SOLVED = "a,b,rank_a,rank_b\na0,b0,1,1\n";
const NOBODY = 65534;
const isWindows = process.platform === "win32";

/** A descriptor on which every write finds the disk full. */
function fullDisk({ skip, onTestFinished }) {
  if (!existsSync("/dev/full")) skip("this system has no /dev/full");
  const descriptor = openSync("/dev/full", "w");
  onTestFinished(() => closeSync(descriptor));
  return descriptor;
}

/** Permissions do not bind root, who therefore runs the command as a user with no rights. */
function ordinaryUser({ skip }, { folder, crsm }) {
  if (isWindows) skip("Windows has no permission bits");
  if (process.getuid() !== 0) return {};
  chmodSync(folder, 0o777);
  const user = { uid: NOBODY, gid: NOBODY };
  if (crsm("--version", user).status !== 0) skip("only root can run this build, and permissions do not bind root");
  return user;
}

describe("a full disk", () => {
  test.for(["solve m.json", "solve m.json --json", "verify m.json r.csv --json", "explain m.json r.csv a0", "--help"])(
    "under the standard output of crsm %s is told as such",
    (args, context) => {
      const stdio = ["ignore", fullDisk(context), "pipe"];
      const { status, stderr } = workspace({ ...FILES, "r.csv": SOLVED }).crsm(args, { stdio });
      expect(stderr).toMatch(/error: standard output: cannot be written: the disk is full\n$/);
      expect(status).toBe(2);
    },
  );

  test("under standard error ends with status 2, not with that of a rejected matching", (context) => {
    expect(workspace(FILES).crsm("solve m.json", { stdio: ["ignore", "pipe", fullDisk(context)] }).status).toBe(2);
  });

  test.skipIf(isWindows)("under one of several files leaves the old ones, and nothing else", () => {
    const { folder, read } = workspace({ ...FILES, "r.csv": "old" });
    const limited = ["-c", 'ulimit -f 2 && exec "$@"', "sh", process.execPath, MAIN];
    const args = [...limited, "solve", "m.json", "-o", "r.csv", "-o", "new/r.html"];
    const { status, stderr } = spawnSync("sh", args, { cwd: folder, encoding: "utf8" });
    expect(stderr).toContain("new/r.html: cannot be written: it would be larger than the system allows");
    expect([status, read("r.csv"), readdirSync(folder)]).toEqual([2, "old", ["m.json", "r.csv"]]);
  });
});

describe("before solving", () => {
  function expectRefusal({ status, stderr }, cause) {
    expect(stderr).toContain(`cannot be written: ${cause}`);
    expect(stderr).not.toContain("proposes");
    expect(status).toBe(2);
  }

  test.for(["locked/r.csv", "locked/new/r.csv"])(
    "%s is refused in a folder that cannot be written",
    (name, context) => {
      const space = workspace(FILES);
      mkdirSync(join(space.folder, "locked"), 0o555);
      expectRefusal(
        space.crsm(`solve m.json --trace -o ${name}`, ordinaryUser(context, space)),
        "permission is denied",
      );
    },
  );

  test("a name that is too long is refused in a folder that is yet to be made, and the folder is not left", () => {
    const { crsm, folder } = workspace(FILES);
    expectRefusal(crsm(`solve m.json --trace -o new/${"x".repeat(300)}.csv`), "");
    expect(readdirSync(folder)).toEqual(["m.json"]);
  });

  test.each(["solve m.json --trace", "convert m.json"])("%s refuses a read-only file, even for root", (command) => {
    const { crsm, folder, read } = workspace({ ...FILES, "r.json": "old" });
    chmodSync(join(folder, "r.json"), 0o444);
    expectRefusal(crsm(`${command} -o r.json`), "it is read-only");
    expect(read("r.json")).toBe("old");
  });

  test("a file that only others may write is refused, though its folder would let it be replaced", (context) => {
    const space = workspace({ ...FILES, "r.csv": "old" });
    const user = ordinaryUser(context, space);
    chmodSync(join(space.folder, "r.csv"), 0o464);
    expectRefusal(space.crsm("solve m.json --trace -o r.csv", user), "permission is denied");
  });
});

describe.skipIf(isWindows)("an output", () => {
  test("keeps the permissions of the file that it replaces", () => {
    const { crsm, folder, read } = workspace({ ...FILES, "private.csv": "", "shared.csv": "" });
    const modes = { "private.csv": 0o600, "shared.csv": 0o666 };
    for (const [name, mode] of Object.entries(modes)) chmodSync(join(folder, name), mode);
    crsm("solve m.json -o private.csv -o shared.csv");
    for (const [name, mode] of Object.entries(modes))
      expect([read(name), statSync(join(folder, name)).mode & 0o777]).toEqual([SOLVED, mode]);
  });

  test("is written through a link, also where its target is yet to be made", () => {
    const { crsm, folder, read } = workspace(FILES);
    symlinkSync("target.csv", join(folder, "link.csv"));
    crsm("solve m.json -o link.csv");
    expect([read("target.csv"), lstatSync(join(folder, "link.csv")).isSymbolicLink()]).toEqual([SOLVED, true]);
  });

  /** Has the process sent a signal just after its nth write of a file. The first two try the folders. */
  const interrupter = (signal, nth) => `
    const fs = require("node:fs");
    const write = fs.writeFileSync;
    let writes = 0;
    fs.writeFileSync = (...args) => {
      write(...args);
      if (++writes === ${nth}) process.kill(process.pid, "${signal}");
    };`;

  test.each([
    ["SIGINT", 1],
    ["SIGINT", 3],
    ["SIGTERM", 4],
    ["SIGHUP", 4],
  ])("leaves no draft, and the old file whole, when %s follows write %i", (signal, nth) => {
    const { folder, read } = workspace({ ...FILES, "r.csv": "old", "stop.cjs": interrupter(signal, nth) });
    const args = ["--require", "./stop.cjs", MAIN, "solve", "m.json", "-o", "r.csv", "-o", "new/r.json"];
    expect(spawnSync(process.execPath, args, { cwd: folder }).signal).toBe(signal);
    expect([read("r.csv"), readdirSync(folder)]).toEqual(["old", ["m.json", "r.csv", "stop.cjs"]]);
  });
});
