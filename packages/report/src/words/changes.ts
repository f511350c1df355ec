import type { BrokenPromise, Cause, ChangedPlaces } from "@crsm/verify";
import { changesIn } from "../derived.js";
import { type Result, soughtIn } from "../result.js";
import type { Finding } from "./finding.js";
import { counted, figure, listed, type Nouns } from "./phrases.js";
import { points } from "./scores.js";
import { nameLimit } from "./voice.js";

/** "Di left". */
export function describeCause(cause: Cause | undefined): string {
  switch (cause?.kind) {
    case undefined:
      return "";
    case "left":
      return `${cause.a} left`;
    case "late":
      return `${cause.a} came late`;
    case "pinned":
      return `${cause.a} must get ${cause.b}`;
    case "forbidden":
      return `${cause.a} must not get ${cause.b}`;
    case "unlisted":
      return `the lists do not allow ${cause.a} with ${cause.b}`;
    case "closed":
      return `${cause.b} does not run`;
    case "free":
      return `${cause.b} had a free place`;
    case "over":
      if (cause.limit.apart) return `${listed(cause.limit.apart)} must be apart`;
      return `${nameLimit(cause.limit)} was over the maximum`;
    case "short":
      return `${nameLimit(cause.limit)} was short of the minimum`;
  }
}

export function isLatecomer({ id, cause }: ChangedPlaces): boolean {
  return cause?.kind === "late" && cause.a === id;
}

function describeChange(change: ChangedPlaces, { b }: Nouns): string {
  const { id, cause } = change;
  const [from, to] = [listed(change.from), listed(change.to)];
  if (isLatecomer(change)) return `${id} came late, and gets ${to || `no ${b.one}`}.`;
  const what = !from ? `gets ${to}` : !to ? `loses ${from}` : `moves from ${from} to ${to}`;
  return `${id} ${what}${cause ? `, because ${describeCause(cause)}` : ""}.`;
}

/** What changed since an earlier allocation, and what became of the promises to those in it. */
export function onChanges(result: Result): Finding[] {
  const { kept, nouns, promises } = result;
  if (!kept) return [];
  const changes = changesIn(result);
  const [{ left }, late] = [kept.earlier, changes.filter(isLatecomer).map(({ id }) => id)];
  const moved = changes.length - late.length;
  const others = left.length + late.length > 0 ? " else" : "";
  const news = [
    left.length > 0 && `${listed(left)} ${left.length === 1 ? "has" : "have"} left.`,
    late.length > 0 && `${listed(late)} came late.`,
    moved === 0 ? `Nobody${others}'s places have changed` : `The places of ${counted(moved, nouns.a)} have changed`,
  ].filter(Boolean);
  const details = changes.map((change) => describeChange(change, nouns));
  return [
    {
      topic: "changes",
      tone: "neutral",
      text: news.join(" ") + (details.length > 0 ? ":" : "."),
      ...(details.length > 0 && { details }),
    },
    ...(promises ? [onPromises(promises)] : []),
    ...(kept.moves === "any" ? [] : [onPrice(result)]),
  ];
}

function onPromises({ broken, isProven }: NonNullable<Result["promises"]>): Finding {
  const topic = "promises";
  if (broken.length > 0)
    return {
      topic,
      tone: "bad",
      text: "The earlier allocation is not kept as promised:",
      details: broken.map(describeBroken),
    };
  if (isProven) return { topic, tone: "good", text: "The earlier allocation is kept as promised." };
  return {
    topic,
    tone: "neutral",
    text: "No promise is known to be broken, but it is not proven that no more places could have stayed.",
  };
}

function describeBroken(broken: BrokenPromise): string {
  switch (broken.promise) {
    case "keep":
      return `Places were taken from ${listed(broken.ids)}: ${figure(broken.honoured)} are honoured, where ${figure(broken.most)} could be.`;
    case "offer":
      return `${broken.b} has a free place, and ${broken.a} is waiting for it.`;
    case "order":
      return `${broken.a} got ${broken.b}, though ${broken.ahead} comes first and is waiting for it.`;
    case "minimum":
      return `Somebody has left ${nameLimit(broken.limit)} below its minimum of ${figure(broken.limit.min)}.`;
    case "fewest":
      return `It has ${counted(broken.newPairs, "new pair")}, where an allocation that is as good has ${figure(broken.fewest)}.`;
  }
}

/** Which guarantees have outlasted the promises, and what giving up the promises would gain. */
function onPrice(result: Result): Finding {
  const { verdict, ifAny, nouns } = result;
  const held = [verdict.critical && "critical", verdict.relaxedStable && "relaxed-stable"].filter((it) => it !== false);
  const still = `Announced places come before the guarantees${held.length > 0 ? `, and this allocation is still ${listed(held)}` : ""}.`;
  if (!ifAny) return { topic: "price", tone: "neutral", text: still };
  const by = (gain: number, words: (gain: number) => string): string[] => (gain > 0 ? [words(gain)] : []);
  const gains = [
    ...by(
      verdict.deficiency - ifAny.deficiency,
      (gain) => `fill ${figure(gain)} more of the places that minimums ask for`,
    ),
    ...by(ifAny.size - verdict.size, (gain) => `make ${counted(gain, "more pair")}`),
    ...by(
      verdict.unjustifiedPairs - ifAny.unjustifiedPairs,
      (gain) => `end ${counted(gain, "unjustified blocking pair")}`,
    ),
    ...(soughtIn(result).objective
      ? by((ifAny.totalScore ?? 0) - (verdict.scores?.total ?? 0), (gain) => `gain ${points(gain)} in all`)
      : by(
          ifAny.size === verdict.size ? verdict.a.rankSum - ifAny.rankSum : 0,
          (gain) => `gain ${counted(gain, "rank")} in all`,
        )),
  ];
  const price =
    ifAny.moved === 0
      ? "no announced place would change"
      : `the places of ${counted(ifAny.moved, nouns.a)} would differ from those announced`;
  const free = "Allocating again with everyone free to move would";
  const text =
    gains.length > 0 ? `${free} ${listed(gains)}; ${price}.` : "No guarantee would gain by moving anybody else.";
  return { topic: "price", tone: "neutral", text: `${still} ${text}` };
}

/** The version and the options that made a result. */
export function describeMaker({ version, options = {} }: NonNullable<Result["madeWith"]>): string {
  const given = Object.entries(options).map(([name, value]) => `${name} ${value}`);
  return `${version === undefined ? "crsm" : `@crsm/allocate ${version}`}, with ${given.join(", ") || "the default options"}`;
}
