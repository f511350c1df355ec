import { limitOn } from "@crsm/core";
import { read } from "./support.js";

export const FORM =
  "Name,Gender,Year,1st choice,2nd choice / Ana Li,F,7,Art,Law / Bo Wu,M,7,Art,Law / Cy Ng,f ,8,Law,Art / Di Oz,M,9,Law,Art / Ed Po,,10,Art,Law";
export const COURSES = "Course,Max / Art,5 / Law,9 / Zoo,0";

/** The form with one more column, whose cells are parted by bars. */
export function formWith(column, form = FORM) {
  const cells = column.split("|");
  return form
    .split(" / ")
    .map((row, i) => `${row},"${cells[i] ?? ""}"`)
    .join(" / ");
}

/** A category's limit in each course: "0-3 0-6 0-0", with "?" where it may take none instead. */
export function limits({ instance }, id) {
  const category = instance.rules.people.categories.find((it) => it.id === id);
  const words = ({ min, max, optional }) => `${min}-${max === Infinity ? "" : max}${optional ? "?" : ""}`;
  return instance.b.ids.map((_, course) => words(limitOn(category, course))).join(" ");
}

export const mixed = (mix, bQuotas = COURSES) => read({ aPrefs: FORM, bQuotas }, { mix });
export const warning = ({ warnings }, code) => warnings.find((it) => it.code === code);
