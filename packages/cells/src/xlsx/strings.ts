import type { Archive } from "./archive.js";
import { unescaped } from "./escapes.js";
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
