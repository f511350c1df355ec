import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const data = fileURLToPath(new URL("../../../shared/data/", import.meta.url));

/** The path of a public data file, which is kept beside the checkout. Skips the test where it is absent. */
export function publicData({ skip }, path) {
  skip(!existsSync(data + path), `the public data set ../shared/data/${path} is not on this machine`);
  return data + path;
}
