import { createInstanceWithRules } from "../rules/create-instance-with-rules.js";
import { isInstance } from "./check-instance.js";
import type { InstanceInput } from "./input.js";
import type { Instance } from "./instance.js";

/** For functions that take a market in either form: an instance as it is, and anything else validated. */
export function toInstance(market: InstanceInput | Instance): Instance {
  return isInstance(market) ? market : createInstanceWithRules(market);
}
