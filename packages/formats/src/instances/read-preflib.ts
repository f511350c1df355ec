import { parsePrefLib, voterId } from "@crsm/cells/internal";
import { type Instance, InstanceBuilder } from "@crsm/core";

/** Makes the voters side A and the alternatives side B, each with one place. */
export function readPrefLib(text: string): Instance {
  const builder = new InstanceBuilder();
  const { a, b } = builder;
  const { alternatives, orders, warnings } = parsePrefLib(text, builder.faults);
  const names = alternatives.map((id) => b.nameOf(id));
  for (const name of names) b.declare(name);
  for (const { count, ties, line } of orders) {
    for (let copy = 0; copy < count; copy++) {
      const voter = a.declare(a.addName(voterId(a.count)), 0, 1, line);
      ties.forEach((tie, index) => tie.forEach((alternative) => a.addEntry(names[alternative], index + 1)));
      a.endList(voter, line);
    }
  }
  const onePlace = {
    code: "capacity-assumed",
    count: names.length,
    message: "a PrefLib file has no capacities, so each alternative takes one voter",
    remedies: [{ option: "bMax" }],
  };
  return { ...builder.build(), warnings: [...warnings, onePlace] };
}
