import { printableJson } from "@crsm/cells";
import { TextWriter } from "@crsm/cells/internal";
import {
  agentInput,
  checkInstance,
  Faults,
  type Instance,
  quote,
  rulesInput,
  versionOf,
  writtenList,
} from "@crsm/core";
import { bracketed, checkIds, checkRules, withNonRespondersLast } from "./writable.js";
import { writeGlasgow } from "./write-glasgow.js";

const SIDES = ["a", "b"] as const;

export type WriteFormat = "json" | "graphmatching" | "glasgow";

const writers = { json: writeJson, graphmatching: writeGraphMatching, glasgow: writeGlasgow };

/**
 * Writes a market with its lists as written, in UTF-8.
 *
 * @throws InputError if the format cannot hold all of it. Only JSON holds every rule.
 * @example
 * ```js
 * import { readInstance, writeInstance } from "@crsm/formats";
 *
 * const bytes = writeInstance(readInstance('{ "Ana": ["Art", "Law"] }'), "glasgow");
 * console.log(new TextDecoder().decode(bytes).split("\n")[1]); // => Ana Art Law
 * ```
 */
export function writeInstance(instance: Instance, format: WriteFormat): Uint8Array {
  checkInstance(instance);
  if (!Object.hasOwn(writers, format)) throw new RangeError(`there is no format ${quote(format)}`);
  const [out, faults] = [new TextWriter(), new Faults()];
  writers[format](format === "json" ? instance : withNonRespondersLast(instance), out, faults);
  faults.throwIfAny();
  return out.finish();
}

function writeJson(instance: Instance, out: TextWriter): void {
  const writeList = <T>(field: string, items: readonly T[], toData: (item: T, index: number) => unknown): void => {
    out.write(`,\n  "${field}": [`);
    items.forEach((item, index) => out.write(`${index > 0 ? "," : ""}\n    ${printableJson(toData(item, index))}`));
    out.write("\n  ]");
  };
  out.write(`{\n  "version": ${versionOf(instance)}`);
  for (const side of SIDES) writeList(side, instance[side].ids, (_, agent) => agentInput(instance, side, agent, true));
  for (const [field, rules] of Object.entries<readonly unknown[]>(rulesInput(instance)))
    writeList(field, rules, (rule) => rule);
  out.write("\n}\n");
}

function writeGraphMatching(instance: Instance, out: TextWriter, faults: Faults): void {
  checkRules(instance, "GraphMatching", [], faults);
  const rule = "GraphMatching ids have no spaces, no leading @ and none of , ; : ( ) #";
  checkIds({ a: instance.a.ids, b: instance.b.ids }, /^@|[,;:()#]/, rule, faults);
  for (const side of SIDES) {
    const { ids, min, max } = instance[side];
    out.write(`@Partition${side.toUpperCase()}\n`);
    ids.forEach((id, agent) => {
      const quotas = min[agent] > 0 ? ` (${min[agent]}, ${max[agent]})` : max[agent] === 1 ? "" : ` (${max[agent]})`;
      out.write(`${agent > 0 ? ", " : ""}${id}${quotas}`);
    });
    out.write(" ;\n@End\n\n");
  }
  for (const side of SIDES) {
    out.write(`@PreferenceLists${side.toUpperCase()}\n`);
    instance[side].ids.forEach((id, agent) => {
      const list = bracketed(writtenList(instance, side, agent), ", ", () => `${side} ${quote(id)}`, faults);
      if (list !== "") out.write(`${id} : ${list} ;\n`);
    });
    out.write(side === "a" ? "@End\n\n" : "@End\n");
  }
}
