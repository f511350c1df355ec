import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "esbuild";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly dependencies?: Record<string, string>;
}

const PREFACE = "This program holds code from the libraries below, under their own licences.";

/**
 * Writes the licence of every outside library in the bundle to one file, as those licences require. `embedded` are the
 * folders of those that come inside a package's build, where the bundler cannot tell them apart.
 */
export function licenceNotices(path: string, embedded: readonly string[] = []): Plugin {
  return {
    name: "licence-notices",
    setup(build) {
      build.initialOptions.metafile = true;
      build.onEnd(({ metafile }) => {
        if (!metafile) return;
        const files = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
        const notices = new Set([...new Set([...files.flatMap(librariesIn), ...embedded])].map(noticeOf).sort());
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, [PREFACE, ...notices].join(`\n\n${"-".repeat(80)}\n\n`) + "\n");
      });
    },
  };
}

/** The folders of the libraries whose code a file is. One may keep a copy of another. */
function librariesIn(file: string): string[] {
  const match = /^(.*node_modules\/)((?:@[^/]+\/)?[^/]+)(\/.*)$/.exec(file);
  if (!match) return [];
  const [, modules, name, inside] = match;
  const copied = Object.keys(manifestOf(modules + name).dependencies ?? {}).filter((other) =>
    inside.includes(`/${other}/`),
  );
  return [name, ...copied].map((library) => modules + library);
}

function noticeOf(folder: string): string {
  const { name, version } = manifestOf(folder);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file, so it cannot be bundled`);
  return [`${name} ${version}`, ...files.map((file) => readFileSync(join(folder, file), "utf8").trim())].join("\n\n");
}

function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
}
