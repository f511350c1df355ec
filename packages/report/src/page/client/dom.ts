import type { Html } from "../html.js";

/** An element that the page is known to have. */
export function find(selector: string, within: ParentNode = document): HTMLElement {
  const element = within.querySelector<HTMLElement>(selector);
  if (!element) throw new Error(`the page has no ${selector}`);
  return element;
}

/** The only way in which markup enters the page, so all of it has been through `html`. */
export function fill(element: Element, { markup }: Html): void {
  element.innerHTML = markup;
}

/** Makes a value when it is first asked for. */
export function once<T extends object>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}
