import { type Edge, otherSide, type SideName } from "@crsm/core";
import { type OutputSheet, writeWorkbook } from "@crsm/formats";
import { capitalised } from "./words/phrases.js";
import { rollOf, whyUnplaced } from "./words/roll.js";
import { listShortfalls } from "./words/shortage.js";
import { summarize } from "./words/summary.js";
import type { Result } from "./result.js";

type Row = OutputSheet["rows"][number];

/** Excel's limit on a cell, which a sentence about several very long ids could pass. */
const LONGEST_SENTENCE = 32_767;

export function writeResultWorkbook(result: Result): Promise<Uint8Array> {
  return writeWorkbook([byAgentA, byAgentB, unplaced, shortfalls, summary].map((sheet) => sheet(result)));
}

/** One row a pair, under two rank headers: that is the sheet that `readMatching` reads back. */
function byAgentA(result: Result): OutputSheet {
  const rows = Array.from(result.matching.edges, (edge) => pairRow(result, "a", edge));
  return { name: `By ${result.nouns.a.one}`, rows: [pairHeader(result, "a"), ...rows] };
}

/** An agent that got nobody has a row too. */
function byAgentB(result: Result): OutputSheet {
  const { ids, min, max } = result.matching.instance.b;
  const rows = rollOf(result.matching, "b").flatMap((edges, agent) => {
    const pairs = edges.length > 0 ? edges.map((edge) => pairRow(result, "b", edge)) : [[ids[agent], null, null, null]];
    return pairs.map((pair) => [...pair, edges.length, min[agent], max[agent]]);
  });
  const header = [...pairHeader(result, "b"), `${capitalised(result.nouns.a.many)} in all`, "Min", "Max"];
  return { name: `By ${result.nouns.b.one}`, rows: [header, ...rows] };
}

function pairHeader({ nouns }: Result, side: SideName): Row {
  const both = [nouns[side].one, nouns[otherSide(side)].one];
  return [...both.map(capitalised), ...both.map((noun) => `Rank given by ${noun}`)];
}

function pairRow({ matching: { instance } }: Result, side: SideName, edge: Edge): Row {
  const [own, other] = [instance[side], instance[otherSide(side)]];
  return [own.ids[own.agent[edge]], other.ids[other.agent[edge]], own.rank[edge], other.rank[edge]];
}

function unplaced({ matching, nouns }: Result): OutputSheet {
  const { ids, min, max } = matching.instance.a;
  const rows = rollOf(matching, "a").flatMap((edges, agent) => {
    if (edges.length > 0) return [];
    return [[ids[agent], min[agent], max[agent], fitted(whyUnplaced(matching, "a", ids[agent], nouns).join(" "))]];
  });
  return { name: `Unplaced ${nouns.a.many}`, rows: [[capitalised(nouns.a.one), "Min", "Max", "Why"], ...rows] };
}

function shortfalls({ verdict, nouns }: Result): OutputSheet {
  const rows = listShortfalls(verdict, nouns).map(({ side, id, matched, min, reason }) => {
    return [id, nouns[side].one, matched, min, min - matched, fitted(reason)];
  });
  return { name: "Shortfalls", rows: [["Name", "Kind", "Has", "Min", "Short by", "Why"], ...rows] };
}

function summary(result: Result): OutputSheet {
  const rows = summarize(result).flatMap(({ topic, text, details = [] }) => [
    [capitalised(topic), text],
    ...details.map((detail) => [null, fitted(detail)]),
  ]);
  return { name: "Summary", rows: [["Topic", "Finding"], ...rows] };
}

function fitted(sentence: string): string {
  return sentence.length > LONGEST_SENTENCE ? `${sentence.slice(0, LONGEST_SENTENCE - 3)}...` : sentence;
}
