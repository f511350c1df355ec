// Seeded benchmark markets. A family, a size and a seed name one market, the same on every machine.

/** Mulberry32. */
function generator(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

const ONE_PLACE = { min: 0, max: 1 };
const HOSPITALS = { perB: 10, listLength: 10, skew: 3, tieSize: 1, bands: 0, a: ONE_PLACE, b: { min: 0, max: 10 } };
const COURSES = {
  perB: 20,
  listLength: 10,
  skew: 3,
  tieSize: 2,
  bands: 10,
  a: { min: 2, max: 3 },
  b: { min: 40, max: 70 },
};

/**
 * `perB` A-agents to each B-agent. A's lists favour low numbers by `skew`, in ties of `tieSize`. B ranks by a shared
 * merit plus its own noise, cut into `bands` ties (0 for none).
 */
const SHAPES = {
  hr: HOSPITALS,
  hrlq: { ...HOSPITALS, b: { min: 7, max: 12 } },
  ties: { perB: 1, listLength: 4, skew: 1.5, tieSize: 2, bands: 3, a: ONE_PLACE, b: ONE_PLACE },
  courses: COURSES,
  scarce: { ...COURSES, listLength: 5, skew: 4, a: { min: 3, max: 4 }, b: { min: 50, max: 60 } },
};

export const FAMILIES = [...Object.keys(SHAPES), "chain"];

/** A preference list from entries with a grade each, lowest first. Equal grades tie. */
function listByGrade(entries) {
  const ties = [];
  entries.sort((x, y) => x.grade - y.grade);
  entries.forEach(({ id, grade }, i) =>
    i > 0 && entries[i - 1].grade === grade ? ties.at(-1).push(id) : ties.push([id]),
  );
  return ties.map((tie) => (tie.length > 1 ? tie : tie[0]));
}

function skewedMarket(size, shape, random) {
  const { listLength, skew, tieSize, bands } = shape;
  const hosts = Array.from({ length: Math.ceil(size / shape.perB) }, (_, j) => ({ id: `b${j}`, applicants: [] }));
  const a = [];
  for (let i = 0; i < size; i++) {
    const [id, merit, chosen] = [`a${i}`, random(), new Set()];
    while (chosen.size < Math.min(listLength, hosts.length))
      chosen.add(hosts[Math.floor(hosts.length * random() ** skew)]);
    for (const { applicants } of chosen) {
      const score = 0.8 * merit + 0.2 * random();
      applicants.push({ id, grade: bands > 0 ? Math.floor(score * bands) : score });
    }
    const entries = [...chosen].map((host, place) => ({ id: host.id, grade: Math.floor(place / tieSize) }));
    a.push({ id, ...shape.a, preferences: listByGrade(entries) });
  }
  return { a, b: hosts.map(({ id, applicants }) => ({ id, ...shape.b, preferences: listByGrade(applicants) })) };
}

/** One long path, whose only critical matching gives everyone their second choice. */
function chain(size) {
  const among = (prefix, numbers) => numbers.filter((n) => n >= 0 && n < size).map((n) => prefix + n);
  const numbers = Array.from({ length: size }, (_, i) => i);
  return {
    a: numbers.map((i) => ({ id: `a${i}`, min: 0, max: 1, preferences: among("b", [i - 1, i]) })),
    b: numbers.map((i) => ({ id: `b${i}`, min: 1, max: 1, preferences: among("a", [i + 1, i]) })),
  };
}

export function workload(family, size, seed = 1) {
  return family === "chain" ? chain(size) : skewedMarket(size, SHAPES[family], generator(seed));
}
