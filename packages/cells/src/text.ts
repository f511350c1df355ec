const UNTIDY = /[^ -~]|^ | $| {2}/;

/** A cell as a person reads it: without stray spaces or invisible padding, in one Unicode form. */
export function tidy(text: string): string {
  if (!UNTIDY.test(text)) return text;
  return text
    .replace(/[\0\u200b\u2060\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize("NFC");
}

/** Equal for two spellings of one name: letter case, width and the style of apostrophes and dashes do not count. */
export function keyOf(text: string): string {
  if (!UNTIDY.test(text)) return text.toLowerCase();
  const plain = tidy(text)
    .replace(/[‘’ʼ´]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐-―−]/g, "-");
  return plain.normalize("NFKC").toUpperCase().toLowerCase();
}
