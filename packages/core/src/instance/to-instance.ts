import { InputError } from "../errors.js";
import { createInstanceWithRules } from "../rules/create-instance-with-rules.js";
import type { InstanceInput } from "./input.js";
import type { Instance } from "./instance.js";

/** For functions that take a market in either form: an instance as it is, and anything else validated. */
export function toInstance(market: InstanceInput | Instance): Instance {
  return isInstance(market) ? market : createInstanceWithRules(market);
}

/** For functions that take only an instance, whose callers may be JavaScript. @throws InputError if it is none. */
export function checkInstance(instance: Instance): void {
  if (isInstance(instance)) return;
  throw new InputError([{ place: "", message: "expected the result of createInstance", code: "wrong-type" }]);
}

function isInstance(market: unknown): market is Instance {
  return ArrayBuffer.isView((market as Partial<Instance> | null | undefined)?.a?.edges);
}
