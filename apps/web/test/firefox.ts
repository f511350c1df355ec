import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "puppeteer-core";
import type { TestContext } from "vitest";
import { findProgram } from "../../../test/support/chromium.js";

const NAMES = ["firefox-esr", "firefox"];
const ABSENT = `no Firefox was found; put ${NAMES.join(" or ")} on PATH, or name one in CRSM_FIREFOX`;

/** With these, Firefox reaches for no server of its own accord. */
const NO_NETWORK = {
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "browser.region.update.enabled": false,
  "browser.region.network.url": "",
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.server": "",
};

/** A headless Firefox that closes when the test ends. Skips the test, and says so, where there is none. */
export async function launchFirefox({ skip, task, onTestFinished }: TestContext): Promise<Browser> {
  const executablePath = process.env.CRSM_FIREFOX || findProgram(NAMES);
  if (executablePath === undefined) {
    process.stderr.write(`Skipped the browser test "${task.name}": ${ABSENT}.\n`);
    return skip(ABSENT);
  }
  const { launch } = await import("puppeteer-core");
  const browser = await launch({
    browser: "firefox",
    executablePath,
    // Puppeteer would let a file read its neighbours, which a user's Firefox does not.
    extraPrefsFirefox: { ...NO_NETWORK, "security.fileuri.strict_origin_policy": true },
    env: {
      ...process.env,
      // Firefox will not run as root in a home that another user owns, as in a container on GitHub.
      HOME: homeFor(onTestFinished),
      // Without this, it ignores the preference that replaces its settings server.
      MOZ_REMOTE_SETTINGS_DEVTOOLS: "1",
    },
    timeout: 100_000,
  });
  onTestFinished(() => browser.close());
  return browser;
}

function homeFor(onTestFinished: TestContext["onTestFinished"]): string {
  const home = mkdtempSync(join(tmpdir(), "crsm-firefox-"));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  return home;
}
