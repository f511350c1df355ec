import { allocate, checkOptions } from "@crsm/allocate";
import { createInstance, createInstanceWithRules } from "@crsm/core";
import { galeShapleyStep } from "@crsm/critical";
import { expect, test } from "vitest";
import { market } from "../../../test/support/markets.js";

const MARKET = market("a0: b0; b0: a0");

test.each([
  [{ sede: 1 }, "unknown-option"],
  [{ constructor: 1 }, "unknown-option"],
  [null, "bad-option"],
  [{ algorithm: "best" }, "bad-option"],
  [{ proposer: "A" }, "bad-option"],
  [{ seed: "1" }, "bad-option"],
  [{ effort: NaN }, "bad-option"],
  [{ effort: Infinity }, "bad-option"],
  [{ exact: true }, "bad-option"],
  [{ timeLimit: -1 }, "bad-option"],
  [{ step: "./step.mjs" }, "bad-option"],
  [{ signal: new AbortController() }, "bad-option"],
  [{ onProgress: true }, "bad-option"],
  [{ algorithm: "kiraly", exact: "size" }, "conflicting-options"],
  [{ algorithm: "popular", step: galeShapleyStep }, "conflicting-options"],
  [{ exact: "size", step: galeShapleyStep }, "conflicting-options"],
])("refuses %j as %s, and names no flag", async (options, code) => {
  const { faults, message } = await allocate(MARKET, options).catch((error) => error);
  expect(faults).toMatchObject([{ code }]);
  expect(message).not.toContain("--");
});

test("a conflict's remedy settles it", async () => {
  const options = { algorithm: "kiraly", exact: "size" };
  const [{ option, value }] = (await allocate(MARKET, options).catch((error) => error)).faults[0].remedies;
  expect((await allocate(MARKET, { ...options, [option]: value })).summary.optimal).toBe(true);
});

test.each([{ algorithm: "kiraly", effort: 2 }, { algorithm: "paper", seed: 1 }, { timeLimit: 5 }])(
  "warns beforehand, and in the result, that part of %j has no effect",
  async (options) => {
    const early = [];
    const { warnings } = await allocate(MARKET, { ...options, onWarning: (warning) => early.push(warning) });
    expect(warnings).toMatchObject([{ code: "unused-flag" }]);
    expect(early).toEqual(warnings);
  },
);

test.each([
  [
    { step: galeShapleyStep },
    ["the ranks are not optimised: no search follows a step of your own unless you ask for one"],
  ],
  [{ step: galeShapleyStep, effort: 0 }, ["the ranks are not optimised at an effort of 0"]],
  [{ step: galeShapleyStep, effort: 1 }, []],
  [{ effort: 0 }, ["the ranks are not optimised at an effort of 0"]],
])("speaks of an effort of 0 only to those who gave it: %j", (options, messages) => {
  expect(checkOptions({ ...options, ranks: "firsts" }).map(({ message }) => message)).toEqual(messages);
});

test("calls a time limit unused only on a market that is known not to need it", () => {
  const optional = createInstanceWithRules({ ...MARKET, b: [{ id: "b0", min: 2, max: 2, optional: true }] });
  expect(checkOptions({ timeLimit: 5 }, createInstance(MARKET))).toMatchObject([{ code: "unused-flag" }]);
  expect(checkOptions({ timeLimit: 5 }, optional)).toEqual([]);
  expect(checkOptions({ timeLimit: 5 })).toEqual([]);
});
