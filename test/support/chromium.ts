import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, type TestContext } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const ABSENT = `no Chromium was found; put ${NAMES.join(" or ")} on PATH, or name one in CRSM_CHROMIUM`;

/** The browser that CRSM_CHROMIUM names, or else the first on PATH. */
export function chromiumPath(): string | undefined {
  return process.env.CRSM_CHROMIUM || findProgram(NAMES);
}

/** The first of these that is on PATH. */
export function findProgram(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A headless browser that closes when the test ends. Skips the test, and says so, where there is none. */
export async function launchChromium(context: TestContext): Promise<Browser> {
  const browser = await launch(context);
  context.onTestFinished(() => browser.close());
  return browser;
}

/** The same, but one browser serves all the tests of a file. */
export function shareChromium(): (context: TestContext) => Promise<Browser> {
  let browser: Browser | undefined;
  afterAll(() => browser?.close());
  return async (context) => (browser ??= await launch(context));
}

async function launch({ skip, task }: TestContext): Promise<Browser> {
  const executablePath = chromiumPath();
  if (executablePath === undefined) {
    // The default reporter only counts skipped tests, and may hide what they log.
    process.stderr.write(`Skipped the browser test "${task.name}": ${ABSENT}.\n`);
    return skip(ABSENT);
  }
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
