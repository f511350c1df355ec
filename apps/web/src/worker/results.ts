import { allocate, type Allocation, type Progress } from "@crsm/allocate";
import type { SideName } from "@crsm/core";
import {
  compareAllocations,
  explainInWords,
  resultOf,
  summarize,
  writeLetters,
  writeOverview,
  writeReport,
  writeResultWorkbook,
} from "@crsm/report";
import type { Work } from "../work/work.js";
import type { AgentView, ResultFile, RunView } from "./protocol.js";
import { readMarket } from "./read.js";
import { rememberLast } from "./remember.js";

/** All else is the same on every run, but HiGHS stops by the clock. */
const TIMED = {
  code: "time-limit",
  count: 1,
  message:
    "part of this search had a time limit, so allocating again may give another result; keep the workbook as your record",
};

const resultFor = rememberLast(
  (work: Work, allocation: Allocation) => [work, allocation],
  async (work, allocation) => {
    const { instance, nouns } = await readMarket(work);
    return resultOf(instance, allocation, nouns);
  },
);

export async function run(
  work: Work,
  last: Allocation | undefined,
  onProgress: (progress: Progress) => void,
): Promise<RunView> {
  const { instance } = await readMarket(work);
  const allocation = await allocate(instance, { ...work.solver, onProgress });
  // A proof that saved work asks for tells of its own end, with no warning.
  const wasStopped =
    allocation.warnings.some(({ code }) => code === "not-proven") || allocation.exact?.optimal === false;
  const result = await resultFor(work, allocation);
  const findings = summarize(result);
  const detailsOf = (topic: string): readonly string[] => findings.find((it) => it.topic === topic)?.details ?? [];
  return {
    allocation,
    ...(await writeOverview(result)),
    shortfalls: detailsOf("minimums"),
    unjustified: detailsOf("stability"),
    warnings: [
      // The page has its own words for a proof that ran out of time.
      ...allocation.warnings.filter((warning) => !instance.warnings.includes(warning) && warning.code !== "not-proven"),
      ...(wasStopped ? [TIMED] : []),
    ],
    comparison: last && compareAllocations(last, allocation),
  };
}

export async function explain(work: Work, allocation: Allocation, side: SideName, id: string): Promise<AgentView> {
  const { input } = await readMarket(work);
  const { preferences = [] } = (side === "a" ? input.a.find((agent) => agent.id === id) : undefined) ?? {};
  return {
    explanation: explainInWords(await resultFor(work, allocation), side, id),
    choices: preferences.flatMap((tie, index) => [tie].flat().map((other) => ({ id: other, rank: index + 1 }))),
  };
}

export async function writeResult(work: Work, allocation: Allocation, kind: ResultFile): Promise<Uint8Array> {
  const result = await resultFor(work, allocation);
  if (kind === "letters") return writeLetters(result, { emails: (await readMarket(work)).emails });
  return kind === "report" ? writeReport(result) : writeResultWorkbook(result);
}
