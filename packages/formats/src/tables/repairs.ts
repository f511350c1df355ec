import type { Warning } from "@crsm/core";

/** Counts repairs by kind. Each kind becomes one warning, which describes its first case. */
export class Repairs {
  private readonly kinds = new Map<string, { count: number; first: string }>();

  note(code: string, describe: () => string): void {
    const kind = this.kinds.get(code);
    if (kind) kind.count++;
    else this.kinds.set(code, { count: 1, first: describe() });
  }

  warnings(): Warning[] {
    return [...this.kinds].map(([code, { count, first }]) => ({
      code,
      count,
      message: count > 1 ? `${first} (and ${(count - 1).toLocaleString("en")} more like it)` : first,
    }));
  }
}
