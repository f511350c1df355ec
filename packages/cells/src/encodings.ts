/** Turns bytes into text. What is not valid in the encoding becomes U+FFFD. */
export type Decoder = (data: Uint8Array) => string;

/** Names that people use and `TextDecoder` does not know, in the form that `keyOf` gives. */
const LABELS: [RegExp, string][] = [
  [/^(utf8|unicode11utf8)$/, "utf-8"],
  [/^(utf16(le)?|ucs2)$/, "utf-16le"],
  [/^utf16be$/, "utf-16be"],
  [/^((cp|ms|windows)?932|windows31j|x?sjis|shiftjis)$/, "shift_jis"],
  [/^((cp|ms|windows)?936|gb2312|gb231280|euccn)$/, "gbk"],
  [/^((cp|ms|windows)?949|euckr|ksc5601(1987)?)$/, "euc-kr"],
  [/^((cp|ms|windows)?950|big5hkscs)$/, "big5"],
  [/^eucjp$/, "euc-jp"],
];

/**
 * The decoder for an encoding, if it is known. Code pages come from iconv-lite's tables, which unlike its code need no
 * `Buffer`: `TextDecoder` lacks those of DOS, and in Node 20 it garbles windows-1252.
 */
export async function findDecoder(encoding: string): Promise<Decoder | undefined> {
  const key = keyOf(encoding);
  if (/^(utf32|ucs4)([lb]e)?$/.test(key)) return (data) => decodeUtf32(data, !key.endsWith("be"));
  const label = LABELS.find(([names]) => names.test(key))?.[1];
  const characters = label === undefined ? await findCodePage(key) : undefined;
  if (characters !== undefined) return (data) => decodeCodePage(data, characters);
  try {
    const decoder = new TextDecoder(label ?? encoding);
    return (data) => decoder.decode(data);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function keyOf(encoding: string): string {
  return encoding.toLowerCase().replace(/:\d{4}$|[^\da-z]/g, "");
}

async function findCodePage(key: string): Promise<string | undefined> {
  const { CODE_PAGES } = await import("./code-pages.js");
  let page = CODE_PAGES.get(key);
  while (typeof page === "string") page = CODE_PAGES.get(page);
  const lowerHalf = String.fromCharCode(...Array(128).keys());
  return page?.chars?.length === 128 ? lowerHalf + page.chars : page?.chars;
}

function decodeCodePage(data: Uint8Array, characters: string): string {
  const units = new Uint16Array(data.length);
  for (let i = 0; i < data.length; i++) units[i] = characters.charCodeAt(data[i]);
  return new TextDecoder("utf-16le").decode(units);
}

function decodeUtf32(data: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let text = "";
  for (let at = 0; at < data.length; at += 4) {
    const code = at + 4 <= data.length ? view.getUint32(at, isLittleEndian) : Infinity;
    text += code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
  }
  return text.replace(/^\ufeff/, "");
}
