import type { Agent } from "@crsm/core";
import type { End } from "./end.js";

/** What one side looked like when the trial began. */
export class Before {
  readonly cutoff: Int32Array;
  readonly firmCutoff: Int32Array;
  readonly firmCutoffNow: Int32Array;
  readonly wasSurplus: Uint8Array;
  /** The agents whose thresholds may have moved since. */
  readonly touched: Agent[] = [];
  readonly isTouched: Uint8Array;
  deficiency = 0;

  constructor(
    readonly end: End,
    readonly other: End,
  ) {
    this.cutoff = new Int32Array(end.count);
    this.firmCutoff = new Int32Array(end.count);
    this.firmCutoffNow = new Int32Array(end.count);
    this.wasSurplus = new Uint8Array(end.count);
    this.isTouched = new Uint8Array(end.count);
    for (let v = 0; v < end.count; v++) this.touch(v);
    this.refresh();
    this.record();
  }

  touch(v: Agent): void {
    if (this.isTouched[v] === 0) this.touched.push(v);
    this.isTouched[v] = 1;
  }

  /** Works out the firm cut-offs of the touched agents, and returns the work that took. */
  refresh(): number {
    let work = 0;
    for (const v of this.touched) {
      this.firmCutoffNow[v] = this.end.firmCutoff(v, this.other);
      work += 4 + this.end.load[v];
    }
    return work;
  }

  /** Makes the present the new beginning. Call `refresh` first. */
  record(): void {
    const { end } = this;
    for (const v of this.touched) {
      this.cutoff[v] = end.cutoff[v];
      this.firmCutoff[v] = this.firmCutoffNow[v];
      this.wasSurplus[v] = end.isSurplus(v) ? 1 : 0;
    }
    this.deficiency = end.deficiency;
    this.forget();
  }

  forget(): void {
    for (const v of this.touched) {
      this.isTouched[v] = 0;
      this.firmCutoffNow[v] = this.firmCutoff[v];
    }
    this.touched.length = 0;
  }
}
