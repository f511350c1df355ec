import { test } from "vitest";

/** `npm run test:wide` sweeps ten times as many markets as `npm test`, and adds the slow walks through the product. */
export const IS_WIDE = process.env.MODE === "wide";

/** The seeds of a sweep over random markets. */
export const sweep = (count) => Array.from({ length: IS_WIDE ? count : Math.ceil(count / 10) }, (_, seed) => seed);

export const wideTest = test.runIf(IS_WIDE);
