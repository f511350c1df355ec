import { InputError } from "../errors.js";
import type { Instance } from "./instance.js";

export function isInstance(market: unknown): market is Instance {
  return ArrayBuffer.isView((market as Partial<Instance> | null | undefined)?.a?.edges);
}

/** For functions whose callers may be JavaScript, and pass the plain market. @throws InputError if it is no instance. */
export function checkInstance(instance: Instance): void {
  if (isInstance(instance)) return;
  throw new InputError([{ place: "", message: "expected the result of createInstance", code: "wrong-type" }]);
}
