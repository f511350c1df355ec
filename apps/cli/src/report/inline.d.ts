/** A script or style sheet, which the build bundles for the browser and hands over as text. */
declare module "*?inline" {
  const text: string;
  export default text;
}
