// The paper's pseudocode with the five mends of docs/researcher/algorithm.md, line for line, however slow.
// Where it leaves a choice, this takes the least preferred partner of highest index, and the latest uncertain proposal.
import { Oracle } from "../../../test/support/oracle.js";

export function transcription(input) {
  const { vertices } = new Oracle(input);
  const [A, B] = [vertices.slice(0, input.a.length), vertices.slice(input.a.length)];
  const [s, t] = [A, B].map((side) => side.reduce((sum, v) => sum + v.min, 0));
  const prefS = (a) => B.filter((b) => a.ranks.has(b)).sort((x, y) => a.ranks.get(x) - a.ranks.get(y));
  const state = new Map(A.map((a) => [a, { level: 0, star: false, proposed: new Set(), marked: new Set() }]));
  let M = [];
  const Q = A.filter((a) => a.max > 0);

  const of = (v) => M.filter(({ a, b }) => a === v || b === v);
  const enqueue = (a) => Q.includes(a) || Q.push(a);
  const isUnderSubscribed = (v) => of(v).length < v.max;
  const capacity = (b) => (of(b).some(({ level }) => level < t) ? b.min : b.max);
  const leastPreferred = (b) =>
    of(b).sort(
      (x, y) =>
        x.level - y.level || b.ranks.get(y.a) - b.ranks.get(x.a) || x.star - y.star || A.indexOf(y.a) - A.indexOf(x.a),
    )[0];

  function match(a, b, replaced) {
    const { level, star } = state.get(a);
    const edge = { a, b, level, star, uncertain: false };
    M = [...M.filter((other) => other !== replaced), edge];
    if (replaced && replaced.a !== a) enqueue(replaced.a);
    return edge;
  }

  function rise(a, level, star = false) {
    Object.assign(state.get(a), { level, star, proposed: new Set() });
    enqueue(a);
  }

  function favouriteNeighbour(a) {
    const { proposed, marked } = state.get(a);
    const left = prefS(a).filter((b) => !proposed.has(b) || marked.has(b));
    const tie = left.filter((b) => a.ranks.get(b) === a.ranks.get(left[0]));
    return tie.find((b) => !proposed.has(b) && isUnderSubscribed(b)) ?? tie.find((b) => !proposed.has(b)) ?? tie[0];
  }

  function criticalPropose(a, qa, b, qb) {
    const { level, proposed } = state.get(a);
    proposed.add(b);
    const own = of(b).find((edge) => edge.a === a);
    const worst = leastPreferred(b);
    if (own) match(a, b, own);
    else if (of(b).length < qb) match(a, b);
    else if (of(b).length === qb && worst) {
      if (level > worst.level || (level === worst.level && b.ranks.get(a) < b.ranks.get(worst.a))) match(a, b, worst);
    }
    if (of(a).length < qa) enqueue(a);
  }

  function tiesProposeNormal(a) {
    const { proposed, marked } = state.get(a);
    const b = favouriteNeighbour(a);
    const k = b ? a.ranks.get(b) : Infinity;
    for (const edge of of(a)) if (a.ranks.get(edge.b) < k) edge.uncertain = false;
    if (!b) return rise(a, t, true);
    const isFirst = !proposed.has(b);
    marked.delete(b);
    proposed.add(b);

    const own = of(b).find((edge) => edge.a === a);
    const uncertain = of(b).findLast((edge) => edge.uncertain);
    const worst = leastPreferred(b);
    let accepted;
    if (own) accepted = match(a, b, own);
    else if (of(b).length < capacity(b)) accepted = match(a, b);
    else if (worst?.level < t) accepted = match(a, b, worst);
    else if (uncertain) {
      state.get(uncertain.a).marked.add(b);
      accepted = match(a, b, uncertain);
    } else if (worst?.level === t && b.ranks.get(a) < b.ranks.get(worst.a)) accepted = match(a, b, worst);

    const isOpen = (other) => a.ranks.get(other) === k && !proposed.has(other) && isUnderSubscribed(other);
    if (accepted && isFirst && prefS(a).some(isOpen)) accepted.uncertain = true;
    if (isUnderSubscribed(a)) enqueue(a);
  }

  function tiesProposeStar(a) {
    const b = favouriteNeighbour(a);
    if (!b) return of(a).length < a.min && rise(a, t + 1);
    state.get(a).proposed.add(b);
    const own = of(b).find((edge) => edge.a === a);
    const worst = leastPreferred(b);
    if (own) match(a, b, own);
    else if (worst?.level <= t && !worst.star && b.ranks.get(a) === b.ranks.get(worst.a)) match(a, b, worst);
    if (isUnderSubscribed(a)) enqueue(a);
  }

  while (Q.length > 0) {
    const a = Q.shift();
    const { level, star, proposed } = state.get(a);
    if (level < t) {
      const b = prefS(a).find((other) => other.min > 0 && !proposed.has(other));
      if (b) criticalPropose(a, a.max, b, b.min);
      else rise(a, level + 1);
    } else if (level === t) {
      (star ? tiesProposeStar : tiesProposeNormal)(a);
    } else {
      const b = prefS(a).find((other) => !proposed.has(other));
      if (b) criticalPropose(a, a.min, b, capacity(b));
      else if (level < s + t && of(a).length < a.min) rise(a, level + 1);
    }
  }
  return M.map(({ a, b, level }) => ({ a: a.id, b: b.id, level }));
}
