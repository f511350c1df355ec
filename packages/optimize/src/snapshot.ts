import type { Agent } from "@crsm/core";
import type { WorkingSide } from "./working-side.js";

/** What one side looked like when the trial began. */
export class Snapshot {
  readonly cutoff: Int32Array;
  readonly firmCutoff: Int32Array;
  readonly firmCutoffNow: Int32Array;
  readonly wasSurplus: Uint8Array;
  /** The agents whose thresholds may have moved since. */
  readonly touched: Agent[] = [];
  readonly isTouched: Uint8Array;
  deficiency = 0;

  constructor(
    readonly side: WorkingSide,
    readonly other: WorkingSide,
  ) {
    this.cutoff = new Int32Array(side.count);
    this.firmCutoff = new Int32Array(side.count);
    this.firmCutoffNow = new Int32Array(side.count);
    this.wasSurplus = new Uint8Array(side.count);
    this.isTouched = new Uint8Array(side.count);
    for (let v = 0; v < side.count; v++) this.touch(v);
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
      this.firmCutoffNow[v] = this.side.firmCutoff(v, this.other);
      work += 4 + this.side.load[v];
    }
    return work;
  }

  /** Makes the present the new beginning. Call `refresh` first. */
  record(): void {
    const { side } = this;
    for (const v of this.touched) {
      this.cutoff[v] = side.cutoff[v];
      this.firmCutoff[v] = this.firmCutoffNow[v];
      this.wasSurplus[v] = side.isSurplus(v) ? 1 : 0;
    }
    this.deficiency = side.deficiency;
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
