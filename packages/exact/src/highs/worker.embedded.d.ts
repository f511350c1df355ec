/** The text of the built `worker.ts`. The module is made by `embed.ts`. */
export const script: string;
