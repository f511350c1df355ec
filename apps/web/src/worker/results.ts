import type { AllocateOptions, Allocation } from "@crsm/allocate";
import { findAgent, findEarlier, NONE, type Pair, type SideName, writtenList } from "@crsm/core";
import {
  compareAllocations,
  type Comparison,
  describeCause,
  explainInWords,
  type RankedPair,
  type Result,
  resultOf,
  summarize,
  writeOverview,
} from "@crsm/report";
import { type Cause, changesSince, explain as explainAgent } from "@crsm/verify";
import type { Handouts } from "../work/handouts.js";
import type { Start } from "../work/start.js";
import type { Work } from "../work/work.js";
import { allocateFrom, isOfMarket } from "./earlier.js";
import { fitsHotCrp, writeHandout } from "./handouts.js";
import type { AgentView, Allocated, ResultFile, RunView } from "./protocol.js";
import { readMarket } from "./read.js";
import { rememberLast } from "./remember.js";

/** All else is the same on every run, but HiGHS stops by the clock. */
const TIMED = {
  code: "time-limit",
  count: 1,
  message:
    "part of this search had a time limit, so allocating afresh may give another result; save your work, which holds this one",
};

const resultFor = rememberLast(
  (work: Work, { allocation, kept }: Allocated) => [work, allocation, kept],
  async (work, { allocation, kept }) => {
    const { instance, nouns } = await readMarket(work);
    return resultOf(instance, allocation, nouns, kept);
  },
);

export async function run(
  work: Work,
  last: Allocation | undefined,
  start: Start | undefined,
  watch: AllocateOptions,
): Promise<RunView> {
  const { instance } = await readMarket(work);
  const allocated = await allocateFrom(work, last, start, watch);
  const { allocation } = allocated;
  // A proof that saved work asks for tells of its own end, with no warning.
  const wasStopped =
    allocation.warnings.some(({ code }) => code === "not-proven") || allocation.exact?.optimal === false;
  const result = await resultFor(work, allocated);
  const findings = summarize(result);
  const detailsOf = (topic: string): readonly string[] => findings.find((it) => it.topic === topic)?.details ?? [];
  return {
    ...allocated,
    ...(await writeOverview(result)),
    fitsHotCrp: fitsHotCrp(result.matching),
    shortfalls: detailsOf("minimums"),
    unjustified: detailsOf("stability"),
    warnings: [
      // The page has its own words for a proof that ran out of time.
      ...allocation.warnings.filter((warning) => !instance.warnings.includes(warning) && warning.code !== "not-proven"),
      ...(wasStopped ? [TIMED] : []),
    ],
    ...compare(result, allocation, last),
  };
}

/** Those who have left do not count as losing. */
function compare(
  { matching, kept }: Result,
  now: Allocation,
  last: Allocation | undefined,
): { comparison?: Comparison; causes: Map<string, string> } {
  const { instance } = matching;
  const before = kept ? kept.earlier.allocation.pairs : last?.pairs;
  const isThere = ({ a }: Pair): boolean => findAgent(instance.a, a) !== NONE;
  const ranked = ({ a, b }: Pair): RankedPair => {
    const [x, y] = [findAgent(instance.a, a), findAgent(instance.b, b)];
    const rank = y === NONE ? 0 : writtenList(instance, "a", x).findIndex((tie) => tie.includes(b)) + 1;
    return { a, b, rankA: rank || null };
  };
  const earlier = kept?.earlier ?? (last && isOfMarket(instance, last) ? findEarlier(instance, last) : undefined);
  const changes = earlier && now.madeWith?.options.moves !== undefined ? changesSince(matching, earlier) : [];
  const added = (cause: Cause | undefined): string =>
    !kept && cause?.kind === "late" ? `${cause.a} was added` : describeCause(cause);
  return {
    comparison: before && {
      ...compareAllocations({ pairs: before.filter(isThere).map(ranked) }, now),
      fills: compareAllocations({ pairs: before.map((pair) => ({ ...pair, rankA: null })) }, now).fills,
    },
    causes: new Map(changes.map(({ id, cause }) => [id, added(cause)])),
  };
}

export async function explain(work: Work, run: Allocated, side: SideName, id: string): Promise<AgentView> {
  const [{ input }, result] = [await readMarket(work), await resultFor(work, run)];
  const { preferences = [] } = (side === "a" ? input.a.find((agent) => agent.id === id) : undefined) ?? {};
  const { missed } = explainAgent(result.matching, side, id, result.kept);
  const movesFor = new Map(
    missed.map((choice) => [choice.id, choice.reason === "full" ? choice.trade?.moves : undefined]),
  );
  return {
    explanation: explainInWords(result, side, id),
    choices: preferences.flatMap((tie, index) =>
      [tie].flat().map((other) => ({ id: other, rank: index + 1, moves: movesFor.get(other) })),
    ),
  };
}

export async function writeResult(
  work: Work,
  run: Allocated,
  kind: ResultFile,
  handouts: Handouts,
): Promise<Uint8Array> {
  return writeHandout(work, await resultFor(work, run), kind, handouts);
}
