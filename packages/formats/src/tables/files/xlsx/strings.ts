import type { Archive } from "./archive.js";
import { readXml } from "./xml.js";

/** The table of strings that cells refer to by number. */
export async function readSharedStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  let runs = "";
  await readXml(archive, path, {
    close(name, text, parent) {
      if (isRun(name, parent)) runs += text;
      if (name !== "si") return;
      strings.push(unescaped(runs));
      runs = "";
    },
  });
  return strings;
}

/** Whether an element holds a piece of a string. Those under `rPh` only say how to pronounce it. */
export function isRun(name: string, parent: string): boolean {
  return name === "t" && parent !== "rPh";
}

/** Undoes the escapes such as `_x000D_` by which a workbook holds what XML cannot. */
export function unescaped(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
