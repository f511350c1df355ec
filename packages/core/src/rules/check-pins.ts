import type { FaultCode } from "../fault-codes.js";
import { type Agent, type Instance, NONE, type Rules } from "../instance/instance.js";
import { quote } from "../text.js";
import { limitOn } from "./people.js";
import type { WrittenPair } from "./rule-reader.js";

/** The pins by themselves must keep every max. */
export function checkPins(pins: readonly WrittenPair[], { a, b }: Instance, rules: Omit<Rules, "pinned">): void {
  if (pins.length === 0) return;
  const { categories = [], apart = [], size } = rules.people ?? {};
  const [categoriesOf, apartOf] = [categories.map(({ members }) => members), apart].map(listsByMember);
  const loads = new Map<string, number>();
  const pinnedApart = new Map<string, Agent>();
  for (const pin of pins) {
    const [who, where, places] = [quote(a.ids[pin.a]), quote(b.ids[pin.b]), size?.[pin.a] ?? 1];
    const count = (key: string, by: number, limit: string, max: number, code: FaultCode = "pins-exceed-max"): void => {
      const load = (loads.get(key) ?? 0) + by;
      loads.set(key, load);
      if (load > max && load - by <= max)
        pin.report(code, `with this pin, ${limit} has ${load}, and its max is ${max}`);
    };
    count(`a${pin.a}`, 1, who, a.max[pin.a]);
    count(`b${pin.b}`, places, where, b.max[pin.b]);
    const group = rules.groupOf[pin.b];
    if (group !== NONE)
      count(`g${group}`, places, `the group ${quote(rules.groups[group].id)}`, rules.groups[group].max);
    for (const slot of rules.slotsOf[pin.b]) {
      const { id, max } = rules.slots[slot];
      count(`s${slot} ${pin.a}`, 1, `the slot ${quote(id)} of ${who}`, max, "pins-clash");
    }
    for (const index of categoriesOf.get(pin.a) ?? []) {
      const limit = `the category ${quote(categories[index].id)} in ${where}`;
      count(`c${index} ${pin.b}`, places, limit, limitOn(categories[index], pin.b).max);
    }
    for (const list of apartOf.get(pin.a) ?? []) {
      const other = pinnedApart.get(`${list} ${pin.b}`);
      if (other === undefined) pinnedApart.set(`${list} ${pin.b}`, pin.a);
      else
        pin.report(
          "pins-clash",
          `with this pin, ${who} shares ${where} with ${quote(a.ids[other])}, but they must be apart`,
        );
    }
  }
}

function listsByMember(lists: readonly (readonly Agent[])[]): Map<Agent, number[]> {
  const listsOf = new Map<Agent, number[]>();
  lists.forEach((members, list) => members.forEach((it) => listsOf.set(it, [...(listsOf.get(it) ?? []), list])));
  return listsOf;
}
