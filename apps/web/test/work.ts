import { NO_WORK } from "../src/work/work.js";

let serial = 0;

export const filesOf = (contents) => Object.entries(contents).map(([name, data]) => ({ name, data, serial: ++serial }));
export const workOf = (contents) => ({ ...NO_WORK, files: filesOf(contents) });
