import { type Instance, InstanceBuilder, otherSide, quote, type SideName } from "@crsm/core";
import { hasCapacities, isWholeNumber, type Line, splitLines } from "./glasgow-lines.js";

/** Reads the format of algmatch, pyhrtc and the Glasgow benchmarks. Unless told, it works out whether B has capacities. */
export function readGlasgow(bytes: Uint8Array, capacities?: boolean): Instance {
  const builder = new InstanceBuilder();
  const { faults } = builder;
  const lines = splitLines(bytes, faults);

  const isLongHeader = lines.at(0)?.words.join() === "0";
  const headerLines = isLongHeader ? 3 : 1;
  const counts = lines.slice(isLongHeader ? 1 : 0, headerLines).flatMap(({ words }) => words);
  const headerPlace = `line ${lines.at(0)?.number ?? 1}`;
  if (counts.length !== 2 || !counts.every(isWholeNumber)) {
    faults.fail(headerPlace, 'a Glasgow file begins with one line "nA nB", or with three lines "0", "nA" and "nB"');
  }
  const [countA, countB] = counts.map(Number);
  const body = lines.slice(headerLines);
  if (body.length !== countA + countB) {
    faults.fail(headerPlace, `the header promises ${countA} + ${countB} agents, but ${body.length} lines follow`);
  }

  const [linesA, linesB] = [body.slice(0, countA), body.slice(countA)];
  capacities ??= hasCapacities(linesA, linesB, faults);
  for (const line of linesA) readAgent(builder, "a", line, false);
  for (const line of linesB) readAgent(builder, "b", line, capacities);
  return builder.build();
}

function readAgent(market: InstanceBuilder, side: SideName, { number, words }: Line, hasCapacity: boolean): void {
  const [builder, other] = [market[side], market[otherSide(side)]];
  const id = words.at(0) ?? "";
  if (["", "(", ")"].includes(id)) return market.faults.add(`line ${number}`, `expected an id, not ${quote(id)}`);
  const capacity = hasCapacity ? (words.at(1) ?? "") : "1";
  const agent = builder.declare(builder.nameOf(id), 0, isWholeNumber(capacity) ? Number(capacity) : capacity, number);

  let [rank, depth, isBalanced] = [0, 0, true];
  for (const word of words.slice(hasCapacity && capacity !== "(" ? 2 : 1)) {
    if (depth === 0) rank++;
    if (word === "(") depth++;
    else if (word === ")") depth--;
    else builder.addEntry(other.nameOf(word), rank);
    isBalanced &&= depth === 0 || depth === 1;
  }
  if (!isBalanced || depth !== 0) market.faults.add(builder.place(agent, number), "the brackets do not pair up");
  builder.endList(agent, number);
}
