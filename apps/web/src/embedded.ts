import type { Source } from "@crsm/formats";

/** What the build puts into the page as data, so that none of it is parsed until it is needed. */
export interface Embedded {
  readonly worker: string;
  /** The files of each folder in `examples`. */
  readonly examples: Readonly<Record<string, readonly Source[]>>;
  readonly licences: string;
}

export function embedded<Name extends keyof Embedded>(name: Name): Embedded[Name] {
  return JSON.parse(document.getElementById(`embedded-${name}`)?.textContent ?? "") as Embedded[Name];
}
