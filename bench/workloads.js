// Seeded benchmark markets. A family, a size and a seed name one market, the same on every machine.

/** Mulberry32. */
export function generator(seed) {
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
  schools: { ...HOSPITALS, bands: 3 },
  activities: { ...HOSPITALS, perB: 20, listLength: 5, skew: 1.7, b: { min: 0, max: 22 } },
  workshops: { ...HOSPITALS, perB: 6, listLength: 4, skew: 2, bands: 5, b: { min: 8, max: 14, optional: true } },
};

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

/** Each supervisor offers five projects for two, takes 2 to 6 students, and ranks all who apply in five bands. */
function projects(size, random) {
  const supervisors = Array.from({ length: Math.ceil(size / 5) }, () => []);
  const b = Array.from({ length: 5 * supervisors.length }, (_, j) => ({ id: `b${j}`, min: 0, max: 2 }));
  const a = Array.from({ length: size }, (_, i) => {
    const [id, merit, chosen] = [`a${i}`, random(), new Set()];
    while (chosen.size < Math.min(6, b.length)) chosen.add(Math.floor(b.length * random() ** 2));
    for (const applicants of new Set([...chosen].map((j) => supervisors[Math.floor(j / 5)])))
      applicants.push({ id, grade: Math.floor(5 * (0.8 * merit + 0.2 * random())) });
    return { id, min: 1, max: 1, preferences: [...chosen].map((j) => b[j].id) };
  });
  const groups = supervisors.map((applicants, g) => {
    const members = b.slice(5 * g, 5 * g + 5).map(({ id }) => id);
    return { id: `g${g}`, min: 2, max: 6, members, preferences: listByGrade(applicants) };
  });
  return { version: 2, a, b, groups };
}

const withoutListsOfB = ({ a, b }) => ({ a, b: b.map(({ id, min, max }) => ({ id, min, max })) });

/** The courses take turns over eight times of the week. */
function withTimes({ a, b }) {
  const at = (time) => b.filter((_, j) => j % 8 === time).map(({ id }) => id);
  return { version: 2, a, b, slots: Array.from({ length: 8 }, (_, time) => ({ id: `t${time}`, members: at(time) })) };
}

const activities = (size, random) => withoutListsOfB(skewedMarket(size, SHAPES.activities, random));

/** Each category has a `share` of side A. Who is in which depends on their first choice, so the limits bind. */
function withCategories({ a, b }, random, kinds) {
  const categories = kinds.map(({ id, min, max }) => ({ id, min, max, members: [] }));
  for (const { id, preferences } of a) {
    const likesOdd = preferences.flat()[0].at(-1) % 2 === 1;
    let left = random() ** (likesOdd ? 0.6 : 1.6);
    const kind = kinds.findIndex(({ share }) => (left -= share) < 0);
    if (kind >= 0) categories[kind].members.push(id);
  }
  return { version: 3, a, b, categories };
}

/** Neighbours in a list, from `least` to `most` at a time. */
function inParties(agents, least, most, random) {
  const parties = [];
  for (const rest = [...agents].reverse(); rest.length > 0;)
    parties.push(rest.splice(-least - Math.floor(random() * (most - least + 1))).reverse());
  return parties;
}

/** Circles of 3 to 6 lean towards one activity, and two in three name one or two friends in theirs. */
function camp(size, random) {
  const { a, b } = activities(size, random);
  for (const circle of inParties(a, 3, 6, random)) {
    const liked = circle[0].preferences[0];
    for (const child of circle) {
      if (!child.preferences.includes(liked) && random() < 0.5) child.preferences[Math.floor(3 * random())] = liked;
      if (circle.length === 1 || random() >= 2 / 3) continue;
      const [others, named] = [circle.filter((it) => it !== child), new Set()];
      for (const count = Math.min(others.length, random() < 0.5 ? 1 : 2); named.size < count;)
        named.add(others[Math.floor(others.length * random())].id);
      child.friends = [...named];
    }
  }
  return { version: 3, a, b };
}

/** Two in five come in teams of 2 to 4 that share a list. Some of the rest who want the same are kept apart. */
function teams(size, random) {
  const { a, b } = activities(size, random);
  const [inTeams, alone] = [a.slice(0, Math.floor(0.4 * size)), a.slice(Math.floor(0.4 * size))];
  const together = inParties(inTeams, 2, 4, random).filter(({ length }) => length > 1);
  for (const [first, ...others] of together) for (const member of others) member.preferences = first.preferences;
  alone.sort((x, y) => x.preferences[0].localeCompare(y.preferences[0], "en"));
  const apart = inParties(alone, 2, 2, random).filter(({ length }) => length > 1 && random() < 0.15);
  const named = (parties) => parties.map((party) => party.map(({ id }) => id));
  return { version: 3, a, b, together: named(together), apart: named(apart) };
}

const BUILDERS = {
  camp,
  teams,
  mixed: (size, random) =>
    withCategories(
      activities(size, random),
      random,
      ["girls", "boys"].map((id) => ({ id, share: 0.5, min: 8, max: 12 })),
    ),
  reserves: (size, random) =>
    withCategories(skewedMarket(size, SHAPES.schools, random), random, [
      { id: "local", share: 0.3, min: 2 },
      { id: "visiting", share: 0.25, min: 0, max: 3 },
    ]),
  chain,
  projects,
  wishes: (size, random) => withoutListsOfB(skewedMarket(size, HOSPITALS, random)),
  electives: (size, random) => withoutListsOfB(skewedMarket(size, COURSES, random)),
  timetable: (size, random) => withTimes(skewedMarket(size, COURSES, random)),
};

export function workload(family, size, seed = 1) {
  const random = generator(seed);
  return family in BUILDERS ? BUILDERS[family](size, random) : skewedMarket(size, SHAPES[family], random);
}
