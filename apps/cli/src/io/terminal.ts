import { fstatSync, writeSync } from "node:fs";
import { printable, type Warning } from "@crsm/core";
import { figure, type Finding } from "@crsm/report";
import { Progress } from "./progress.js";
import { refuseFor } from "./refusals.js";
import { withRemedies } from "./remedies.js";

export const [STDOUT, STDERR] = [1, 2];
const COLOURS = { good: 32, bad: 31, warning: 33 };
const MOST_DETAILS = 8;

/** Writes at once, so that a message is out before a long computation begins. A closed pipe is no fault. */
export function writeAll(descriptor: number, data: Uint8Array | string): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") return;
      if (code !== "EAGAIN") refuseFor(error, descriptor === STDOUT ? "standard output" : "standard error", "written");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** The first test spares a pipe or a file the loading of Node's streams. */
function isInteractive(): boolean {
  return fstatSync(STDERR).isCharacterDevice() && process.stderr.isTTY && process.env.TERM !== "dumb";
}

/** Standard output for the result, and standard error for everything else. */
export class Terminal {
  private readonly isColoured = isInteractive() && !process.env.NO_COLOR;
  private readonly progress: Progress | undefined;
  private activity: string | undefined;

  /** When `quiet`, only warnings and errors are shown. */
  constructor(private readonly quiet = false) {
    if (!quiet && isInteractive()) this.progress = new Progress();
  }

  /** The caller has made the result safe to show. */
  result(data: Uint8Array | string): void {
    this.idle();
    writeAll(STDOUT, data);
  }

  /** Names what is going on, in case it takes long. */
  working(activity: string): void {
    this.activity = activity;
    this.progress?.show(activity);
  }

  idle(): void {
    this.activity = undefined;
    this.progress?.clear();
  }

  inform(line: string): void {
    if (!this.quiet) this.print(line);
  }

  warn(warning: Omit<Warning, "count">): void {
    this.print(withRemedies(warning), this.paint(`warning (${warning.code}): `, "warning"));
  }

  error(line: string): void {
    this.print(line, this.paint("error: ", "bad"));
  }

  summary(findings: readonly Finding[]): void {
    if (this.quiet) return;
    for (const { tone, text: message, remedies, details = [] } of findings) {
      const text = remedies ? `${withRemedies({ message, remedies })}.` : message;
      this.write(tone === "neutral" ? printable(text) : this.paint(printable(text), tone));
      const shown = details.length > MOST_DETAILS + 1 ? details.slice(0, MOST_DETAILS) : details;
      for (const detail of shown) this.print(detail, "  ");
      if (shown.length < details.length) this.print(`... and ${figure(details.length - shown.length)} more.`, "  ");
    }
  }

  /** Shown even when quiet: for what the user asked for by a flag. */
  print(line: string, prefix = ""): void {
    this.write(prefix + printable(line));
  }

  private write(line: string): void {
    this.progress?.clear();
    writeAll(STDERR, `${line}\n`);
    if (this.activity !== undefined) this.progress?.show(this.activity);
  }

  private paint(text: string, colour: keyof typeof COLOURS): string {
    return this.isColoured ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text;
  }
}
