import { printable } from "@crsm/core";

/** Markup that is safe to put in a page as it is. */
export class Html {
  constructor(readonly markup: string) {}
}

/** `false` stands for nothing, so that a part can be conditional. */
export type Content = Html | string | number | false | readonly Content[];

const tidied = new WeakMap<TemplateStringsArray, string[]>();

/** A template whose values are escaped, unless they are `Html` already. The template's own indentation is dropped. */
export function html(template: TemplateStringsArray, ...values: Content[]): Html {
  let parts = tidied.get(template);
  if (!parts) tidied.set(template, (parts = template.map((part) => part.replace(/\n\s+/g, "\n"))));
  return new Html(parts.map((part, index) => part + toMarkup(values[index] ?? false)).join(""));
}

function toMarkup(content: Content): string {
  if (content === false) return "";
  if (content instanceof Html) return content.markup;
  if (typeof content === "object") return content.map(toMarkup).join("");
  return printable(String(content)).replace(/[&<>"']/g, (special) => `&#${special.charCodeAt(0)};`);
}

const RIGHT_TO_LEFT = "[\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u200f]";
const RIGHT_TO_LEFT_RUN = new RegExp(`(${RIGHT_TO_LEFT}(?:[ .'\\u200c-]{0,3}${RIGHT_TO_LEFT})*)`);

/** A sentence with names in it. Left alone, a right-to-left name would drag the figures beside it out of order. */
export function prose(sentence: string): Content {
  return sentence.split(RIGHT_TO_LEFT_RUN).map((part, index) => (index % 2 === 1 ? html`<bdi>${part}</bdi>` : part));
}
