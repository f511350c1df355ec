import { test } from "vitest";

/** `npm run test:wide` sweeps ten times as many markets as `npm test`, and adds the slow walks through the product. */
const IS_WIDE = process.env.MODE === "wide";

/** How many random cases to try. */
export const width = (count) => (IS_WIDE ? count : Math.ceil(count / 10));

/** The seeds of a sweep over random markets. */
export const sweep = (count) => Array.from({ length: width(count) }, (_, seed) => seed);

export const wideTest = test.runIf(IS_WIDE);
