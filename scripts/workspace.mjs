// Installs and builds the workspace on a machine that has only Node and npm.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** Runs a command, and ends this process if it fails. */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs pnpm with its output on standard error, which leaves standard output to the result. */
function pnpm(...args) {
  run("npx", ["--yes", packageManager, ...args], {
    stdio: ["ignore", process.stderr, process.stderr],
    shell: process.platform === "win32",
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
  });
}

export function installAndBuild() {
  pnpm("install", "--frozen-lockfile", "--ignore-scripts", "--prod=false", "--config.confirmModulesPurge=false");
  pnpm("exec", "turbo", "run", "build", "--output-logs=errors-only");
}
