import { InputError } from "@crsm/core";
import { expect } from "vitest";

const TROUBLE = Buffer.from('"\\,:;()[]{}@#\n\r \0-.01e\xff', "latin1");

/** The bytes with one to three slips: something dropped, doubled or replaced, or the end cut off. */
export function mutate(bytes, random) {
  const result = [...bytes];
  for (let slips = 1 + random.below(3); slips > 0; slips--) {
    const [at, length] = [random.below(result.length), 1 + random.below(6)];
    const kind = random.below(10);
    if (kind < 3) result.splice(at, length);
    else if (kind < 5) result.splice(at, 0, ...result.slice(at, at + length));
    else if (kind < 9) result.splice(at, random.below(2), TROUBLE[random.below(TROUBLE.length)]);
    else result.length = at;
  }
  return Uint8Array.from(result);
}

/** Each attempt must succeed or raise a fault with a code of its own, and both must happen. */
export async function expectReadOrRefused(seeds, attempt) {
  const outcomes = new Set();
  for (const seed of seeds) {
    try {
      await attempt(seed);
      outcomes.add("read");
    } catch (error) {
      if (!(error instanceof InputError)) throw new Error(`seed ${seed}`, { cause: error });
      for (const { code } of error.faults) outcomes.add(code === "bad-input" ? error.message : "refused");
    }
  }
  expect(outcomes).toEqual(new Set(["read", "refused"]));
}
