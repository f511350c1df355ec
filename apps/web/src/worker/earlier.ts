/** Earlier allocations: reading one from a file, and allocating from one. */
import { allocate, type AllocateOptions, type Allocation, toAllocation } from "@crsm/allocate";
import {
  createMatching,
  type EarlierAllocation,
  findEarlier,
  InputError,
  type Instance,
  type Warning,
} from "@crsm/core";
import { isResult, readAllocation, type Source, withNamesOf } from "@crsm/formats";
import { isPage, type Nouns, readReport, resultOf, summarize } from "@crsm/report";
import { verify } from "@crsm/verify";
import type { Start } from "../work/start.js";
import { aimOf, type Work } from "../work/work.js";
import type { Allocated } from "./protocol.js";
import { readMarket } from "./read.js";

const isReport = ({ data }: Source): boolean =>
  typeof data !== "string" && isPage(data) && new TextDecoder().decode(data).includes('id="crsm-data"');

export async function findResults(files: readonly Source[]): Promise<number[]> {
  const found = await Promise.all(files.map(async (file) => isReport(file) || (await isResult(file))));
  return [...files.keys()].filter((i) => found[i]);
}

/** @throws InputError if it cannot be read, or is the result of another market. */
export async function readResult(work: Work, file: Source): Promise<EarlierAllocation> {
  const { instance, otherNames } = await readMarket(work);
  const { pairs, unplaced, withoutChoices, late, cancelled, needed, madeWith } = isReport(file)
    ? readReport(file.data as Uint8Array)
    : (await readAllocation(instance, file)).allocation;
  const earlier = { pairs, unplaced, withoutChoices, late, cancelled, needed, madeWith };
  return findEarlier(instance, withNamesOf({ otherNames }, earlier)).allocation;
}

export async function allocateFrom(
  work: Work,
  last: Allocation | undefined,
  start: Start | undefined,
  watch: AllocateOptions,
): Promise<Allocated> {
  const { instance, nouns, otherNames } = await readMarket(work);
  const { announced, moves = "up", solver } = work;
  const options: AllocateOptions = { ...solver, ...(work.options.points && { ranks: aimOf(work) }), ...watch };
  const kept = announced && { keep: withEditedOpen(withNamesOf({ otherNames }, announced), work), moves };
  const given = start?.kind === "given" ? start.allocation : undefined;
  const asGiven = given && checked(instance, given);
  if (asGiven) return { allocation: asGiven, kept: announced && !isSame(announced, given) ? kept : undefined };

  // A proof cannot be combined with an earlier allocation.
  const keeping = (more: AllocateOptions): Promise<Allocation> =>
    allocate(instance, { ...options, exact: undefined, ...more });
  if (start?.kind === "foretold") {
    const { late } = last ?? {};
    const allocation = await keeping({ keep: { ...start.allocation, late }, moves: "none" });
    // `ifAny` would compare with the foretold pairs, not with any that the user has seen.
    return { allocation: { ...allocation, ifAny: undefined }, kept };
  }
  if (kept) {
    const allocation = await keeping(kept);
    return {
      allocation: { ...allocation, warnings: [...faultsOf(instance, given, nouns), ...allocation.warnings] },
      kept,
    };
  }
  const before = start?.kind === "afresh" ? undefined : (start?.allocation ?? last);
  // Until something is announced, nobody is late.
  const keep =
    before && withEditedOpen({ pairs: before.pairs, cancelled: before.cancelled, needed: before.needed }, work);
  const canKeep = keep && (options.algorithm ?? "critical") === "critical" && isOfMarket(instance, keep);
  return { allocation: await (canKeep ? keeping({ keep, moves: "any" }) : allocate(instance, options)) };
}

/** The allocation as it is, if it is valid and nobody has come or gone. */
function checked(instance: Instance, given: EarlierAllocation): Allocation | undefined {
  const matching = createMatching(instance, given.pairs);
  const verdict = verify(matching);
  if (!verdict.valid || findEarlier(instance, given).isLatecomer.includes(1)) return undefined;
  const madeWith = given.madeWith && { version: "unknown", options: {}, ...given.madeWith };
  return toAllocation({ matching, verdict, guarantees: [], warnings: [], madeWith, late: given.late });
}

/** Why an allocation that was given could not stand. */
function faultsOf(instance: Instance, given: EarlierAllocation | undefined, nouns: Nouns): Warning[] {
  const { details = [] } =
    (given && summarize(resultOf(instance, given, nouns)).find(({ topic }) => topic === "validity")) ?? {};
  return details.map((detail) => ({
    code: "not-kept",
    count: 1,
    message: `the earlier allocation could not stay as it was: ${detail}`,
  }));
}

/** A cancelled B-agent whose quota was edited may run now. */
function withEditedOpen(allocation: EarlierAllocation, { edits }: Work): EarlierAllocation {
  return { ...allocation, cancelled: allocation.cancelled?.filter((id) => !edits.b?.some((edit) => edit.id === id)) };
}

function isSame(x: EarlierAllocation, y: EarlierAllocation): boolean {
  const keysOf = ({ pairs }: EarlierAllocation): string =>
    String(pairs.map(({ a, b }) => JSON.stringify([a, b])).sort());
  return keysOf(x) === keysOf(y);
}

/** Another reading of the tables may have made another market of them. */
export function isOfMarket(instance: Instance, keep: EarlierAllocation): boolean {
  try {
    return Boolean(findEarlier(instance, keep));
  } catch (error) {
    if (error instanceof InputError && error.faults[0].code === "wrong-result") return false;
    throw error;
  }
}
