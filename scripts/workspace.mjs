// Installs and builds the workspace on a machine that has only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** The package.json of a folder, which is named from the root. */
export function manifestOf(folder) {
  return JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
}

/** The folders of the libraries: every package but the command. */
export const libraries = readdirSync(join(root, "packages"))
  .map((name) => `packages/${name}`)
  .filter((folder) => existsSync(join(root, folder, "package.json")));

/** Runs a command, and ends this process if it fails. */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** An install from a git URL hands its flags down to `prepare`, where they would send the tools to the wrong place. */
const INSTALL_FLAGS = /^npm_config_(global|location|force|install_links)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INSTALL_FLAGS.test(name)));

/** Runs pnpm with its output on standard error, which leaves standard output to the result. */
function pnpm(...args) {
  run("npx", ["--yes", manifestOf(".").packageManager, ...args], {
    stdio: ["ignore", process.stderr, process.stderr],
    shell: process.platform === "win32",
    env: { ...env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
  });
}

export function installAndBuild() {
  // Without --ignore-scripts, the install would run `prepare`, which comes back here.
  pnpm("install", "--frozen-lockfile", "--ignore-scripts", "--prod=false", "--config.confirmModulesPurge=false");
  pnpm("exec", "turbo", "run", "build", "--output-logs=errors-only");
}
