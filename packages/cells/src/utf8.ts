import { refuseFile } from "./refusal.js";

/** Text as UTF-8 with no byte-order mark. UTF-16 shows by its mark, or by the zero beside a first ASCII character. */
export function toUtf8(data: Uint8Array | string): Uint8Array {
  if (typeof data === "string") return new TextEncoder().encode(data.replace(/^\uFEFF/, ""));
  const [first, second, third] = data;
  if (first === 0xef && second === 0xbb && third === 0xbf) return plain(data.subarray(3));
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return fromUtf16(data, "utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return fromUtf16(data, "utf-16be");
  return plain(data);
}

/** Drops a subclass such as Node's Buffer, whose `subarray` is slower. */
function plain(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

function fromUtf16(data: Uint8Array, encoding: string): Uint8Array {
  try {
    return toUtf8(new TextDecoder(encoding, { fatal: true }).decode(data));
  } catch {
    const message = `the file begins like ${encoding.toUpperCase()}, but is not`;
    refuseFile("wrong-encoding", "", message, { remedies: [{ option: "encoding" }] });
  }
}
