// Installs and builds the workspace on a machine that has only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : undefined);
const { packageManager } = JSON.parse(read("package.json"));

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
  if (read("pnpm-lock.yaml") !== read("node_modules/.pnpm/lock.yaml")) {
    pnpm("install", "--frozen-lockfile", "--ignore-scripts", "--prod=false", "--config.confirmModulesPurge=false");
  }
  pnpm("exec", "turbo", "run", "build", "--output-logs=errors-only");
}
