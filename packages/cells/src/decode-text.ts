import { quote, type Warning } from "@crsm/core";
import { type Decoder, findDecoder } from "./encodings.js";
import { refuseFile } from "./refusal.js";
import type { Source } from "./source.js";

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  readonly warnings: Warning[];
}

const MARKS = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
] as const;

const remedies = [{ option: "encoding" }];

/** What Western European text does not hold, and other code pages give when they are read as windows-1252. */
const NOT_WESTERN =
  /\ufffd|[À-ÿ¡-ª¬-º¼-¿ŠŒŽšœžŸ]{4}|[ƒ†‡ˆ‰˜¤¦¨¬¯¸]|[‚¢£¥§©±³¶¹¼-¾÷]\p{L}|[a-z][±³¹À-ÖØ-ÞŠŒŽŸ](?![a-z]{3})/u;
const UTF8_AS_WESTERN = /[ÃÅ][\u0080-\u00bf]|â€/;

/**
 * Turns bytes into text. A byte-order mark or valid UTF-8 speaks for itself; `encoding` is for the other files, which
 * without it are read as windows-1252 where that gives plausible text.
 *
 * @example
 * ```js
 * import { decodeText } from "@crsm/cells";
 *
 * const { text } = await decodeText({ name: "names.txt", data: Uint8Array.of(0x5a, 0x6f, 0xeb) });
 * console.log(text); // => Zoë
 * ```
 */
export async function decodeText(source: Source, options: { encoding?: string } = {}): Promise<DecodedText> {
  const { name, data } = source;
  const named = options.encoding;
  if (named !== undefined) await decoderOf(named);
  if (typeof data === "string") return { text: data.replace(/^\ufeff/, ""), encoding: "utf-8", warnings: [] };

  const marked = MARKS.find(([, mark]) => startsWith(data, mark))?.[0];
  const isNamedWide = named !== undefined && /^(utf-?(16|32)|ucs)/i.test(named) && data.includes(0);
  const wide =
    isNamedWide && !/^utf-?16$/i.test(named) ? named : (unmarkedUtf16(data) ?? (isNamedWide ? named : undefined));
  const evident = marked ?? wide;
  const text = evident === undefined || evident === "utf-8" ? strictUtf8(data) : undefined;
  if (text !== undefined) return { text, encoding: "utf-8", warnings: overruled(name, text, named) };
  const encoding = evident ?? named;
  return encoding === undefined ? decodeWestern(name, data) : decodeAs(name, data, encoding);
}

export function startsWith(data: Uint8Array, bytes: readonly number[]): boolean {
  return bytes.every((byte, i) => data[i] === byte);
}

async function decoderOf(encoding: string): Promise<Decoder> {
  const message = `${quote(encoding)} is not a known encoding; try utf-8, utf-16le, windows-1252 or shift_jis`;
  return (await findDecoder(encoding)) ?? refuseFile("unknown-encoding", "", message, { remedies });
}

function strictUtf8(data: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(data);
  } catch {
    return undefined;
  }
}

/** In UTF-16, every second byte of Latin text is zero. */
function unmarkedUtf16(data: Uint8Array): string | undefined {
  const start = data.subarray(0, 512);
  const zeros = [0, 0];
  for (const [i, byte] of start.entries()) if (byte === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= start.length / 4 || Math.min(...zeros) > start.length / 16) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function overruled(name: string, text: string, named: string | undefined): Warning[] {
  if (named === undefined || /^utf-?8$/i.test(named) || !/\P{ASCII}/u.test(text)) return [];
  return [{ code: "encoding-overruled", count: 1, message: `${name} is UTF-8, so it was not read as ${named}` }];
}

async function decodeAs(name: string, data: Uint8Array, encoding: string): Promise<DecodedText> {
  const text = (await decoderOf(encoding))(data);
  const bad = /^utf-?(16|32)/i.test(encoding) ? (data.length % 2 ? text.length : -1) : text.indexOf("\ufffd");
  if (bad >= 0) refuseEncoding(name, text, bad, `this is not valid ${encoding}`);
  return { text, encoding, warnings: [] };
}

async function decodeWestern(name: string, data: Uint8Array): Promise<DecodedText> {
  const encoding = "windows-1252";
  const text = (await decoderOf(encoding))(data);
  if (data.includes(0)) refuseFile("not-text", name, "this is not a text file");
  if (UTF8_AS_WESTERN.test(text)) {
    const loose = new TextDecoder().decode(data);
    refuseEncoding(name, loose, loose.indexOf("\ufffd"), "this line is not UTF-8, though others seem to be");
  }
  const odd = text.search(NOT_WESTERN);
  if (odd >= 0) refuseEncoding(name, text, odd, "this is neither UTF-8 nor Western European text");

  const first = text.search(/\P{ASCII}/u);
  const word = /[^\s,;"]*\P{ASCII}[^\s,;"]*/u.exec(text.slice(Math.max(0, first - 20), first + 20))?.[0];
  const message = `${name} is not UTF-8 and was read as ${encoding}; if ${quote(word)} looks wrong, name its encoding`;
  return { text, encoding, warnings: [{ code: "encoding-assumed", count: 1, message, remedies }] };
}

function refuseEncoding(name: string, text: string, index: number, fault: string): never {
  const place = `${name}, line ${text.slice(0, index).split(/\r\n?|\n/).length}`;
  const message = `${fault}; save it as UTF-8, or name its encoding, such as windows-1250, shift_jis or gbk`;
  refuseFile("wrong-encoding", place, message, { remedies });
}
