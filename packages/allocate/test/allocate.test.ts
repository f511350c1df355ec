import { allocate, solve } from "@crsm/allocate";
import { createInstance, StepError } from "@crsm/core";
import { criticalMatching, galeShapleyStep } from "@crsm/critical";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";
import { market } from "../../../test/support/markets.js";

const FORCED = market("a0: b0 b1; b0: a0; b1 [1,1]: a0");
const TIES = workload("ties", 200);

test("gives ranked pairs, a verified summary and the guarantees, from JSON or an instance", async () => {
  const allocation = await allocate(FORCED);
  expect(allocation).toMatchObject({
    pairs: [{ a: "a0", b: "b1", rankA: 2, rankB: 1 }],
    summary: { size: 1, deficiency: 0, critical: true, blockingPairs: 1, stable: false, relaxedStable: true },
    guarantees: ["critical", "relaxed-stable", "two-thirds"],
    warnings: [],
  });
  expect(await allocate(createInstance(FORCED))).toEqual(allocation);
});

test("gives plain data, with its warnings, proof and trace", async () => {
  const oneWay = market("a0: b0 b1; b0: a0; b1:");
  for (const options of [{ exact: "blocking", trace: true }, { timeLimit: 1 }]) {
    const allocation = await allocate(oneWay, options);
    expect(allocation.warnings[0].code).toBe("one-way-entry");
    expect(JSON.parse(JSON.stringify(allocation))).toStrictEqual(allocation);
    expect(structuredClone(allocation)).toStrictEqual(allocation);
  }
});

test("searches by default, but not at effort 0 or with a step", async () => {
  const instance = createInstance(TIES);
  const sizeWith = async (options) => (await solve(instance, options)).matching.size;
  expect(await sizeWith({ effort: 0 })).toBe(criticalMatching(instance).size);
  expect(await sizeWith({})).toBeGreaterThan(criticalMatching(instance).size);
  expect(await sizeWith({ step: galeShapleyStep })).toBe(criticalMatching(instance, { step: galeShapleyStep }).size);
});

test("tells of its phases, from proposing to verifying", async () => {
  const phases = [];
  await allocate(TIES, { effort: 0.05, onProgress: ({ phase }) => phases.push(phase) });
  expect([phases[0], phases.includes("search"), phases.at(-1)]).toEqual(["propose", true, "verify"]);
});

test.each(["propose", "search", "verify"])("rejects with the signal's reason when stopped in %s", async (last) => {
  const controller = new AbortController();
  const onProgress = ({ phase }) => phase === last && controller.abort("enough");
  await expect(allocate(TIES, { effort: 0.05, signal: controller.signal, onProgress })).rejects.toBe("enough");
});

test("traces to a list, to a function and to an observer alike", async () => {
  const [lines, events] = [[], []];
  await allocate(FORCED, { trace: (line) => lines.push(line), observer: ({ type }) => events.push(type) });
  expect((await allocate(FORCED, { trace: true })).trace).toEqual(lines);
  expect(lines.filter((line) => line.includes("proposes")).length).toBe(events.filter((e) => e === "proposal").length);
  expect(lines).toContain("a0^0 proposes to b1: accepted");
});

test("gives no result that breaks a step's promise", async () => {
  const step = { name: "idle", guarantees: ["stable"], start: () => ({ next: () => -1 }) };
  await expect(allocate(market("a0: b0; b0: a0"), { step })).rejects.toThrow(StepError);
});
