/** Undoes the escapes such as `_x000D_` by which a workbook holds what XML cannot. */
export function unescaped(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** What XML cannot carry or would alter, and an underscore that would look like the escape for it. */
const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\ufffd]|_(?=x[\da-f]{4})/giu;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text as a workbook's XML holds it. */
export function escaped(text: string): string {
  const escapeUnit = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text
    .replace(NEEDS_ESCAPE, (character) => character.replace(/[^]/g, escapeUnit))
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}
