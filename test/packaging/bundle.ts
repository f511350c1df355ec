import { build } from "esbuild";
import { root } from "../../scripts/workspace.mjs";
import { launchChromium } from "../support/chromium.js";

/** Bundles a project's packages as a user's bundler would, with no shim. The script leaves the exports in `crsm`. */
export async function bundle(project, entry) {
  const { outputFiles, metafile, warnings } = await build({
    stdin: { contents: entry, resolveDir: project },
    absWorkingDir: root,
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "crsm",
    metafile: true,
    write: false,
    logLevel: "silent",
  });
  const files = Object.keys(metafile.inputs).filter((file) => file !== "<stdin>");
  const folders = new Set(files.map((file) => file.replace(/\/dist\/.*/, "")));
  return { script: outputFiles[0].text, folders: [...folders].sort(), warnings };
}

/** A page in Chromium that has run the bundle. */
export async function pageWith(context, project, entry) {
  const page = await (await launchChromium(context)).newPage();
  await page.addScriptTag({ content: (await bundle(project, entry)).script });
  return page;
}
