import { allocate, InputError, solve, SolverError, StepError, toMatching } from "@crsm/allocate";
import * as withoutHighs from "@crsm/allocate/without-highs";
import * as core from "@crsm/core";
import { improve } from "@crsm/optimize";
import { checkCertificate, explain, verify } from "@crsm/verify";
import { expect, test } from "vitest";
import { workload } from "../../../bench/workloads.js";

const market = { a: [{ id: "Ana", preferences: ["Art", "Law"] }], b: [{ id: "Art" }, { id: "Law" }] };
const faultOf = (call) => {
  try {
    return call();
  } catch (error) {
    return error instanceof InputError ? error.faults[0] : error;
  }
};

test("toMatching leads from an allocation to its verdict, its reasons and its proof", async () => {
  const allocation = JSON.parse(JSON.stringify(await allocate(market)));
  const matching = toMatching(market, allocation);
  expect(verify(matching).stable).toBe(true);
  expect(explain(matching, "a", "Ana").partners).toEqual([{ id: "Art", rank: 1 }]);
  expect(checkCertificate(matching, allocation.certificate)).toBe(true);
});

test.each([verify, improve, (it) => explain(it, "a", "Ana"), (it) => checkCertificate(it, it?.certificate)])(
  "whatever takes a matching says how to get one (%#)",
  async (call) => {
    const given = [await allocate(market), await solve(core.toInstance(market)), undefined];
    expect(given.map((it) => faultOf(() => call(it)))).toMatchObject(
      ["toMatching(market, allocation)", "the field `matching`", "createMatching"].map((advice) => ({
        code: "wrong-type",
        message: expect.stringContaining(advice),
      })),
    );
  },
);

test.each([undefined, {}, { side: "a", potentials: { size: null } }])(
  "%j is refused as a certificate",
  async (given) => {
    const matching = toMatching(market, await allocate(market));
    expect(faultOf(() => checkCertificate(matching, given))).toMatchObject({ code: "wrong-type" });
  },
);

test("the errors that allocate throws are its exports", async () => {
  expect([InputError, StepError]).toEqual([core.InputError, core.StepError]);
  const createWorker = () => {
    throw new Error("no workers here");
  };
  await expect(allocate(workload("ties", 200), { exact: "size", effort: 0, createWorker })).rejects.toThrow(
    SolverError,
  );
});

test.each([{}, { slots: [{ id: "Monday", members: ["Art"] }] }, { forbidden: [{ a: "Ana", b: "Art" }] }])(
  "a market in which nobody has a list gets a warning, with %j",
  async (rules) => {
    const { warnings } = await allocate({ a: [{ id: "Ana" }], b: [{ id: "Art" }], ...rules });
    expect(warnings.map(({ code }) => code)).toEqual(["no-lists"]);
  },
);

test("a group's list is a list", async () => {
  const groups = [{ id: "Dr Roy", members: ["Art"], preferences: ["Ana"] }];
  expect(await allocate({ a: [{ id: "Ana" }], b: [{ id: "Art" }], groups })).toMatchObject({
    warnings: [],
    summary: { size: 1 },
  });
});

test("without HiGHS, the result is the same unless it needs a proof", async () => {
  expect(await withoutHighs.allocate(market)).toEqual(await allocate(market));
  await expect(withoutHighs.allocate(market, { exact: "size" })).rejects.toThrow("this entry point has no HiGHS");
  const optional = { ...market, b: [{ id: "Art", min: 2, max: 2, optional: true }, { id: "Law" }] };
  expect(await withoutHighs.allocate(optional)).toMatchObject({
    pairs: [{ b: "Law" }],
    warnings: [{ code: "not-proven" }],
  });
});
