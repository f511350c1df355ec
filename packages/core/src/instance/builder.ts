import { Faults } from "../errors.js";
import { quote } from "../text.js";
import type { Instance } from "./instance.js";
import { layOut } from "./layout.js";
import { SideBuilder } from "./side-builder.js";

/** Builds an instance piece by piece, so that a reader of large files needs no object or string for each entry. */
export class InstanceBuilder {
  /** A reader adds its own faults here, to have them reported with the builder's. */
  readonly faults = new Faults();
  readonly a: SideBuilder;
  readonly b: SideBuilder;

  /** `expectedEntries` is a guess for each side's lists. Too high costs little; too low, some copying. */
  constructor(expectedEntries = 0) {
    this.a = new SideBuilder("a", this.faults, expectedEntries);
    this.b = new SideBuilder("b", this.faults, expectedEntries);
  }

  /** Stops at a version of instance JSON after the `newest` that the caller can read. */
  checkVersion(version: unknown = 1, line = 0, newest: 1 | 2 | 3 = 1): void {
    const isKnown = version === 1 || version === 2 || version === 3;
    if (isKnown && version <= newest) return;
    const place = line > 0 ? `line ${line}, field "version"` : 'field "version"';
    const fault = isKnown ? "has rules; use createInstanceWithRules" : "is unknown; this release reads versions 1 to 3";
    this.faults.fail(place, `${quote(version)} ${fault}`, { code: "version" });
  }

  /** Call it once. @throws InputError with every fault found. */
  build(): Instance {
    const a = this.a.resolve(this.b);
    const b = this.b.resolve(this.a);
    this.faults.throwIfAny();
    return layOut(a, b);
  }
}
