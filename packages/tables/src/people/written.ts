/** The headers that `crsm convert` writes. In its sheets they can mean nothing else, and so are read unasked. */

export const WRITTEN = { size: "People in this row", friends: "Asks to be with" };

/** Those of the sheet of categories, by their roles. */
export const CATEGORY_HEADERS = {
  id: "Category",
  members: "Member",
  partner: "Only in",
  min: "Min",
  max: "Max",
  optional: "Or none",
} as const;
