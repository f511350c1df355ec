import { Files } from "./io/files.js";
import { Terminal } from "./io/terminal.js";

export interface CommonFlags {
  readonly quiet?: boolean;
  readonly timings?: boolean;
}

/** What every command works with. */
export class Context {
  readonly files = new Files();
  readonly terminal: Terminal;
  private readonly milliseconds = new Map([["start", performance.now()]]);

  constructor(private readonly flags: CommonFlags) {
    this.terminal = new Terminal(flags.quiet);
  }

  /** Runs one phase of a command, shown as `activity` if it takes long. */
  async phase<T>(name: string, activity: string, work: () => T | Promise<T>): Promise<T> {
    this.terminal.working(activity);
    const began = performance.now();
    try {
      return await work();
    } finally {
      this.milliseconds.set(name, (this.milliseconds.get(name) ?? 0) + performance.now() - began);
      this.terminal.idle();
    }
  }

  reportTimings(): void {
    if (!this.flags.timings) return;
    const phases = [...this.milliseconds].map(([name, time]) => `${name} ${Math.round(time)} ms`);
    this.terminal.print(`timings: ${phases.join(", ")}, peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MiB`);
  }
}
