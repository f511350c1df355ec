/** The WebAssembly of HiGHS. The module is made by `embed.ts`. */
export const gzippedBase64: string;
