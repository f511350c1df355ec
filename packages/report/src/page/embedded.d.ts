/** A script or style sheet, which the build bundles for the page: see `embed.ts`. */
declare module "*?embedded" {
  const embedded: { readonly text: string; readonly sha256: string };
  export default embedded;
}
