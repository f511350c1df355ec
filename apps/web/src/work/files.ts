import { filesOf } from "@crsm/formats";
import { forgetting } from "./answers.js";
import type { SheetAddress, Work, WorkFile } from "./work.js";

/** A file takes the place of one with its name, as a later export of the same form does. */
export function withFiles(work: Work, added: readonly WorkFile[]): Work {
  return { ...work, files: [...new Map([...work.files, ...added].map((file) => [file.name, file])).values()] };
}

/** `sheets` are all that are known. Those of this file are forgotten with it. */
export function withoutFile(work: Work, name: string, sheets: readonly SheetAddress[]): Work {
  return {
    ...work,
    files: work.files.filter((file) => file.name !== name),
    options: forgetting(work.options, [{ file: name }, ...sheets.filter(({ file }) => file === name)]),
    restored: work.restored.filter((table) => !filesOf([table]).includes(name)),
    corrections: work.corrections.filter(({ file }) => file !== name),
  };
}

export function nameForPasted({ files }: Work): string {
  let number = 1;
  while (files.some(({ name }) => name === `Pasted cells ${number}`)) number++;
  return `Pasted cells ${number}`;
}
