import { InputError } from "@crsm/core";
import type { Work } from "../work/work.js";
import type { MarketView } from "./protocol.js";
import { readAfresh, type WorkMarket } from "./read.js";
import { rememberLast } from "./remember.js";

type LimitIds = MarketView["inTables"];

function idsIn({ input: { groups = [], slots = [] } }: WorkMarket): LimitIds {
  return { groups: groups.map(({ id }) => id), slots: slots.map(({ id }) => id) };
}

/** Gives nothing where the tables contradict themselves without the user's changes. */
const readUnedited = rememberLast(
  ({ files, options, restored, corrections }: Work) => [files, options, restored, corrections],
  (work): Promise<LimitIds | undefined> =>
    readAfresh({ ...work, edits: {} }).then(idsIn, (error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    }),
);

/** Which groups and slots of a work's `market` come from its tables. */
export async function limitsInTables(work: Work, market: WorkMarket): Promise<LimitIds> {
  const { groups = [], slots = [] } = work.edits;
  return (groups.length + slots.length > 0 ? await readUnedited(work) : undefined) ?? idsIn(market);
}
