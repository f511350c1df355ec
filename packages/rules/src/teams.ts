// A flow may split a team. So the teams are given their places, and the flow places everybody else around them.
import { hasTeams, NONE } from "@crsm/core";
import { BundledMatching } from "./bundles/bundled-matching.js";
import { Restriction, type Tightening } from "./restriction.js";

/** A team gets the places that most of its members have. One that was split may get any others that it fits into. */
export const settleTeams: Tightening = ({ market, isKept, cuts, areTeamsSettled }, matched) => {
  if (areTeamsSettled || !hasTeams(market.instance)) return undefined;
  const teams = new BundledMatching(market, market.pinned());
  const { of, edges, owner } = teams.bundles;
  const share = edges.map((bundle) => bundle.filter((edge) => matched[edge] === 1).length / bundle.length);
  const areSplit = new Set(owner.filter((_, bundle) => share[bundle] > 0 && share[bundle] < 1));
  const wanted = [...edges.keys()].filter((it) => edges[it].length > 1 && (share[it] === 1 || areSplit.has(owner[it])));
  for (const bundle of wanted.sort((x, y) => share[y] - share[x] || x - y))
    if (teams.has[bundle] === 0 && teams.fits(bundle)) teams.flip(bundle);

  const fixed = teams.flags();
  const isSingle = (edge: number): boolean => of[edge] !== NONE && edges[of[edge]].length === 1;
  const left = fixed.map((isFixed, edge) => (isSingle(edge) ? (isKept?.[edge] ?? 1) : isFixed));
  return new Restriction(market.withPins(fixed), left, cuts, true);
};
