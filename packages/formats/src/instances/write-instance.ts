import { Faults, type Instance, quote, type SideName, writtenList } from "@crsm/core";
import { printableJson } from "../printable-json.js";
import { TextWriter } from "../text-writer.js";

const SIDES = ["a", "b"] as const;

export type WriteFormat = "json" | "graphmatching" | "glasgow";

const writers = { json: writeJson, graphmatching: writeGraphMatching, glasgow: writeGlasgow };

/**
 * Writes a market with its lists as written, in UTF-8.
 *
 * @throws InputError if the format cannot hold all of it.
 */
export function writeInstance(instance: Instance, format: WriteFormat): Uint8Array {
  if (!Object.hasOwn(writers, format)) throw new RangeError(`there is no format ${quote(format)}`);
  const [out, faults] = [new TextWriter(), new Faults()];
  writers[format](instance, out, faults);
  faults.throwIfAny();
  return out.finish();
}

function writeJson(instance: Instance, out: TextWriter): void {
  out.write('{\n  "version": 1');
  for (const side of SIDES) {
    const { ids, min, max } = instance[side];
    out.write(`,\n  "${side}": [`);
    ids.forEach((id, agent) => {
      const preferences = writtenList(instance, side, agent).map((tie) => (tie.length === 1 ? tie[0] : tie));
      out.write(`${agent > 0 ? "," : ""}\n    ${printableJson({ id, min: min[agent], max: max[agent], preferences })}`);
    });
    out.write("\n  ]");
  }
  out.write("\n}\n");
}

function writeGraphMatching(instance: Instance, out: TextWriter, faults: Faults): void {
  checkIds(instance, /^@|[,;:()#]/, "GraphMatching ids have no spaces, no leading @ and none of , ; : ( ) #", faults);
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
      const list = bracketed(instance, side, agent, ", ", faults);
      if (list !== "") out.write(`${id} : ${list} ;\n`);
    });
    out.write(side === "a" ? "@End\n\n" : "@End\n");
  }
}

function writeGlasgow(instance: Instance, out: TextWriter, faults: Faults): void {
  checkIds(instance, /^#|[:()[\]]/, "Glasgow ids have no spaces, no leading # and none of : ( ) [ ]", faults);
  // With one-way entries a capacity can look like a first choice, unless a colon follows it.
  const colon = instance.warnings.length > 0 ? ":" : "";
  out.write(`${instance.a.count} ${instance.b.count}\n`);
  for (const side of SIDES) {
    const { ids, min, max } = instance[side];
    ids.forEach((id, agent) => {
      if (min[agent] > 0) faults.add(`${side} ${quote(id)}`, "the Glasgow format has no lower quotas");
      if (side === "a" && max[agent] !== 1)
        faults.add(`a ${quote(id)}`, "the Glasgow format gives each A-agent one place");
      const words = [
        id + colon,
        side === "b" ? `${max[agent]}${colon}` : "",
        bracketed(instance, side, agent, " ", faults),
      ];
      out.write(`${words.filter((word) => word !== "").join(" ")}\n`);
    });
  }
}

function bracketed(instance: Instance, side: SideName, agent: number, separator: string, faults: Faults): string {
  const ties = writtenList(instance, side, agent);
  if (ties.some((tie) => tie.length === 0)) {
    faults.add(
      `${side} ${quote(instance[side].ids[agent])}`,
      "this list skips a rank with an empty tie, which only JSON can hold",
    );
  }
  return ties.map((tie) => (tie.length === 1 ? tie[0] : `(${tie.join(separator)})`)).join(separator);
}

function checkIds(instance: Instance, forbidden: RegExp, rule: string, faults: Faults): void {
  for (const side of SIDES) {
    for (const id of instance[side].ids) {
      if (/^$|[\s\p{Cc}\p{Cs}]/u.test(id) || forbidden.test(id))
        faults.add(`${side} ${quote(id)}`, `${rule}; write JSON instead`);
    }
  }
}
