// What each sentence of a letter claims. The facts have the `id` of its reader, and the `pair` of a missed choice.
const isMissed = (f, b) => f.held(f.id).every((link) => link.b !== b);
const isFull = (f, b, max) => f.limit(b).max === +max && f.load(f.limit(b)) === +max;
const has = (f, names) => names.split(/, | and /).every((b) => !isMissed(f, b));
const isAtMin = (f, names) =>
  names.split(/, | and /).every((b) => f.load(f.limit(b)) - f.places(f.link(f.id, b).team) < f.limit(b).min);

function peopleWhoPutFirst(f, b) {
  const firsts = f.oracle.input.a.filter(
    ({ id, preferences = [] }) => !f.isSilent(id) && [preferences[0]].flat().includes(b),
  );
  // One with no list accepts all who list it, tied.
  const tied = f.oracle.input.a.filter(
    ({ id, preferences }) => !f.isSilent(id) && !preferences && f.link(id, b)?.rank.a === 1,
  );
  return [...firsts, ...tied].reduce((sum, { size = 1 }) => sum + size, 0);
}

export const IN_LETTERS = [
  [
    /^(\w+) had (\d+) places? and (\d+) people put it first/,
    (f, b, max, count) => isFull(f, b, max) && peopleWhoPutFirst(f, b) === +count,
  ],
  [/^(\w+) had (\d+) places?, and (?:they were all|it was) taken/, (f, b, max) => isFull(f, b, max)],
  [
    /^Those with a higher priority came first/,
    (f) => f.held(f.pair.b).every((link) => !link.pinned && f.oracle.ranksLower(f.pair, link)),
  ],
  [/ shares its places with others/, (f) => f.pair.limits.b.some((it) => it.kind === "group" && f.load(it) === it.max)],
  [/^(\w+) is not running/, (f, b) => f.oracle.cancelled(f.links).includes(b)],
  [/^It needed at least (\d+) people/, (f, min) => f.limit(f.pair.b).min === +min],
  [/ is not on offer/, (f) => [...f.pair.limits.a, ...f.pair.limits.b].some(({ max }) => max === 0)],
  [/ was not open to you/, (f) => f.pair === undefined],
  [
    / clashes with (.*)\./,
    (f, names) => has(f, names) && f.oracle.fullLimits(f.links, f.pair, "a").some(({ kind }) => kind === "slot"),
  ],
  [/ by your place in (.*), which was set/, (f, names) => names.split(/, | and /).every((b) => f.link(f.id, b).pinned)],
  [
    /^(\w+) was not given to you, because .* numbers in (.*)\./,
    (f, b, names) => isMissed(f, b) && has(f, names) && isAtMin(f, names),
  ],
  [/^(\w+) was not given to you(?: under the rules of this allocation)?\.$/, isMissed],
  [/^You are \w+ on its waiting list/, (f) => f.oracle.wants(f.links, f.pair, "a")],
  [/^You are \w+ on the waiting list for (\w+)/, (f, b) => f.oracle.wants(f.links, f.link(f.id, b), "a")],
  [/^A waiting list will not move you out of (.*) while/, (f, names) => has(f, names) && isAtMin(f, names)],
  [
    /^We had no answer from you(, so those who answered came first)?/,
    (f, cameFirst) => {
      const isKeptOut = (link) => !f.isSilent(link.a) && !f.links.includes(link) && f.oracle.wants(f.links, link, "a");
      const isBefore = (link) => f.held(f.id).some((own) => own.b === link.b);
      return f.isSilent(f.id) && !(cameFirst && f.oracle.links.some((link) => isKeptOut(link) && isBefore(link)));
    },
  ],
  [
    /^We had no (other )?choices from you/,
    (f, other) =>
      Boolean(other) === f.held(f.id).length > 0 && f.held(f.id, f.oracle.links).length === f.held(f.id).length,
  ],
  [/^You needed at least (\d+) /, (f, min) => f.limit(f.id).min === +min && f.held(f.id).length < min],
  [
    /^In (\w+) you got (\d+) and needed (\d+)/,
    (f, slot, load, min) => f.load(f.mix(f.id, slot)) === +load && f.mix(f.id, slot).min === +min,
  ],
];
