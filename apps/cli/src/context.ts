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
  private current: { readonly name: string; readonly began: number } | undefined;

  constructor(private readonly flags: CommonFlags) {
    this.terminal = new Terminal(flags.quiet);
  }

  /** Runs one phase of a command, shown as `activity` if it takes long. */
  async phase<T>(name: string, activity: string, work: () => T | Promise<T>): Promise<T> {
    this.enter(name, activity);
    try {
      return await work();
    } finally {
      this.countTime(undefined);
      this.terminal.idle();
    }
  }

  /** Within the work of `phase`, goes on to another phase, or shows another activity. */
  enter(name: string, activity: string): void {
    this.countTime(name);
    this.terminal.working(activity);
  }

  private countTime(next: string | undefined): void {
    const { current, milliseconds } = this;
    const now = performance.now();
    if (current) milliseconds.set(current.name, (milliseconds.get(current.name) ?? 0) + now - current.began);
    this.current = next === undefined ? undefined : { name: next, began: now };
  }

  reportTimings(): void {
    if (!this.flags.timings) return;
    const phases = [...this.milliseconds].map(([name, time]) => `${name} ${Math.round(time)} ms`);
    this.terminal.print(`timings: ${phases.join(", ")}, peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MiB`);
  }
}
