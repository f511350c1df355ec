import { resultOf } from "@crsm/report";

export const NOUNS = { a: { one: "student", many: "students" }, b: { one: "course", many: "courses" } };

/** `{ Ana: "Art Law" }` as side A. An entry may be `[list, fields]`. */
export const students = (lists) =>
  Object.entries(lists).map(([id, entry]) => {
    const [list, fields] = [entry].flat();
    return { id, preferences: list.match(/\S+/g) ?? [], ...fields };
  });

/** The result of `Ana-Art Bo-Law`. Side B has everyone listed, with the fields in `courses`. */
export function resultFor(lists, pairs, { courses = {}, ...rules } = {}) {
  const a = students(lists);
  const ids = new Set([...a.flatMap(({ preferences }) => preferences), ...Object.keys(courses)]);
  const market = { a, b: [...ids].map((id) => ({ id, ...courses[id] })), ...rules };
  const given = (pairs.match(/\S+/g) ?? []).map((pair) => pair.split("-")).map(([a, b]) => ({ a, b }));
  return resultOf(market, { pairs: given }, NOUNS);
}

/** Every kind of rule: Latin is cancelled, Dr Ito is full, Art clashes with Law, Di is pinned, and Ed gave no answer. */
export const RULED = () =>
  resultFor(
    {
      Ana: ["Latin Art Law Maths", { max: 2 }],
      Bo: "Maths Physics Law",
      Cy: "Art Law",
      Di: "Art",
      Ed: ["Art", { responded: false }],
    },
    "Ana-Art Ana-Maths Bo-Law Cy-Law Di-Drama",
    {
      courses: { Latin: { min: 3, max: 5, optional: true }, Law: { max: 2 }, Drama: {} },
      groups: [{ id: "Dr Ito", members: ["Maths", "Physics"], max: 1, preferences: ["Ana", "Bo"] }],
      slots: [{ id: "Monday", members: ["Art", "Law"] }],
      pinned: [{ a: "Di", b: "Drama" }],
      forbidden: [{ a: "Cy", b: "Art" }],
    },
  );
