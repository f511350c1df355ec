import { type FaultCode, InputError } from "@crsm/core";
import { type Source, TABLE_LIMITS } from "@crsm/formats";

/** Long enough for any browser to have begun the download. */
const LINK_LIFETIME = 60_000;

export async function readFile(file: File): Promise<Source> {
  const refuse = (code: FaultCode, message: string): never => {
    throw new InputError([{ place: file.name, code, message }]);
  };
  if (file.size > TABLE_LIMITS.bytes)
    refuse("too-large", `it is larger than ${TABLE_LIMITS.bytes / 2 ** 20} MB, which is the limit`);
  const bytes = await file
    .arrayBuffer()
    .catch(() =>
      refuse("unreadable", "the browser could not read it; if it is a folder, add the files that are in it"),
    );
  return { name: file.name, data: new Uint8Array(bytes) };
}

export function saveFile(name: string, data: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([data as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME);
}
