// @ts-expect-error iconv-lite declares no types for its tables.
import generated from "iconv-lite/encodings/sbcs-data-generated.js";
// @ts-expect-error The same goes for this table.
import others from "iconv-lite/encodings/sbcs-data.js";

/** A code page has the characters of its upper half, or of all 256 bytes. A string is another page's name. */
type Table = Record<string, string | { readonly chars?: string }>;

export const CODE_PAGES = new Map(Object.entries({ ...(others as Table), ...(generated as Table) }));
