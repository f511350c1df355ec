import { type Faults, type Instance, InstanceBuilder } from "@crsm/core";
import { isWholeNumber, type Line, readAgent, splitLines, SYNTAX } from "./glasgow-lines.js";
import { readProjects } from "./glasgow-projects.js";

/** Reads the format of algmatch, pyhrtc and the Glasgow benchmarks. Unless told, it works out whether B has capacities. */
export function readGlasgow(bytes: Uint8Array, capacities?: boolean): Instance {
  const builder = new InstanceBuilder();
  const { faults } = builder;
  const blocks = splitBlocks(splitLines(bytes, faults), faults);
  const [linesA, linesB] = blocks;
  for (const line of linesA) readAgent(builder, "a", line, 0);
  if (blocks.length === 3) return readProjects(builder, linesB, blocks[2]);

  const hasMins = linesB.length > 0 && linesB.every(({ marked }) => marked === 2);
  const quotas = hasMins ? 2 : Number(capacities ?? hasCapacities(linesA, linesB, faults));
  const hasLists = !hasMins || linesB.some(({ words }) => words.length > 3);
  for (const line of linesB) readAgent(builder, "b", line, quotas, hasLists);
  return builder.build();
}

/** The lines of each kind of agent, of which the header gives the numbers. */
function splitBlocks(lines: Line[], faults: Faults): Line[][] {
  const isLongHeader = lines.at(0)?.words.join() === "0";
  let next = isLongHeader ? 3 : 1;
  const words = lines.slice(isLongHeader ? 1 : 0, next).flatMap((line) => line.words);
  const place = `line ${lines.at(0)?.number ?? 1}`;
  if (!(words.length === 2 || (words.length === 3 && !isLongHeader)) || !words.every(isWholeNumber)) {
    const message =
      'a Glasgow file begins with one line "nA nB" or "students projects lecturers", or with three lines "0", "nA" and "nB"';
    faults.fail(place, message, SYNTAX);
  }
  const counts = words.map(Number);
  const found = lines.length - next;
  if (found !== counts.reduce((sum, count) => sum + count)) {
    const message = `the header promises ${counts.join(" + ")} agents, but ${found} lines follow`;
    faults.fail(place, message, { code: "wrong-count" });
  }
  return counts.map((count) => lines.slice(next, (next += count)));
}

/**
 * Whether B's lines give a capacity before the list. Ids are numbers too, so the lists must tell: a first number that
 * is no A-agent or comes again in its line is a capacity, and one that lists this B-agent in turn is an entry.
 */
function hasCapacities(linesA: readonly Line[], linesB: readonly Line[], faults: Faults): boolean {
  const listOf = new Map(linesA.map(({ words }) => [words[0], words]));
  const signs = { capacity: 0, none: 0, returned: 0 };
  for (const { words, marked } of linesB) {
    const [id, first] = words;
    if (!isWholeNumber(first)) signs.none++;
    else if (marked > 0 || !listOf.has(first) || words.includes(first, 2)) signs.capacity++;
    else if (listOf.get(first)?.includes(id, 1)) signs.returned++;
  }
  // With signs of both, the reading that most lines support reports the other lines as faults.
  if (signs.capacity > 0) return signs.capacity >= signs.none;
  if (signs.none > 0 || signs.returned === linesB.length) return false;
  if (signs.returned === 0) return true;
  const message = "the number after each B-agent's id could be a capacity or its first choice";
  return faults.fail(`line ${linesB[0].number}`, message, {
    code: "ambiguous-capacities",
    remedies: [
      { option: "from", value: "glasgow-capacities", effect: "reads it as a capacity" },
      { option: "from", value: "glasgow-one-to-one", effect: "reads it as a choice" },
    ],
  });
}
