// Hands what one build made to the other, in every way, and prints what differs from a run within one build.
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";

const names = [
  "allocate",
  "core",
  "critical",
  "formats",
  "kiraly",
  "optimize",
  "report",
  "verify",
  "verify/conformance",
];
const load = async (get) => Object.assign({}, ...(await Promise.all(names.map((name) => get(`@crsm/${name}`)))));
const [esm, cjs] = [await load((name) => import(name)), await load(createRequire(import.meta.url))];

async function answers(maker, solver, judge, input) {
  const instance = maker.toInstance(input);
  const allocation = await solver.allocate(instance, { effort: 0.01 });
  const result = maker.resultOf(instance, allocation);
  const common = [allocation, judge.summarize(result), { ...judge.verify(result.matching) }];
  if (instance.rules) return common;
  const matching = judge.improve(solver.criticalMatching(instance, { step: maker.kiralyStep }), { effort: 0.01 });
  return [...common, maker.explain(matching, "a", "a0"), solver.writeMatching(matching, "csv")];
}

const differences = [];
for (let seed = 0; seed < 60; seed++) {
  const market = esm.randomMarket(seed, { agents: 8, pairs: 25, ties: seed % 3 > 0, lowerQuotas: seed % 2 > 0 });
  const groups = [{ id: "all", members: market.b.map(({ id }) => id), max: 3 }];
  const input = seed % 5 === 0 ? { ...market, version: 2, groups } : market;
  const expected = await answers(esm, esm, esm, input);
  for (let mix = 1; mix < 8; mix++) {
    const builds = [1, 2, 4].map((bit) => (mix & bit ? cjs : esm));
    if (!isDeepStrictEqual(await answers(...builds, input), expected)) differences.push({ seed, mix });
  }
}

const refusals = await Promise.all([esm, cjs].map(({ allocate }) => allocate({ a: 1 }).catch((error) => error)));
console.log(
  JSON.stringify({
    areCopies: esm.Matching !== cjs.Matching,
    differences,
    knowsErrors: refusals.every((error) => error instanceof esm.InputError && error instanceof cjs.InputError),
  }),
);
