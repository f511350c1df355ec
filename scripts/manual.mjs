// The manual as a package carries it. The READMEs move into its docs folder, so links are mended to match.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { libraries, root } from "./workspace.mjs";

const PICTURE = /\.(png|jpe?g|svg|gif)$/;

/** Each file's name in a package's docs folder, by its path in the repository. */
function namesOf(withPictures) {
  const docs = readdirSync(join(root, "docs"), { recursive: true }).map((file) => file.replaceAll("\\", "/"));
  const shipped = docs.filter((file) => file.endsWith(".md") || (withPictures && PICTURE.test(file)));
  const readmes = [...libraries, "apps/cli"].filter((folder) => existsSync(join(root, folder, "README.md")));
  return new Map([
    ["README.md", "README.md"],
    ["LICENSE", "../LICENSE"],
    ...shipped.map((file) => [`docs/${file}`, file]),
    ...readmes.map((folder) => [`${folder}/README.md`, `packages/${posix.basename(folder)}.md`]),
  ]);
}

/** What is not shipped, such as a source file, is still named, but is no link. */
function withMendedLinks(page, names) {
  const relink = (link) => {
    const [, path, anchor] = /^([^#]*)(.*)$/.exec(link);
    if (path === "" || /^[a-z]+:/.test(path)) return link;
    const name = names.get(posix.join(posix.dirname(page), path));
    return name && posix.relative(posix.dirname(`/docs/${names.get(page)}`), posix.resolve("/docs", name)) + anchor;
  };
  return readFileSync(join(root, page), "utf8")
    .split(/(^```[^]*?^```$)/m)
    .map((part, index) =>
      index % 2 === 1
        ? part
        : part
            .replace(/<img src="([^"]*)"[^>]*>/g, (tag, link) => (relink(link) ? tag.replace(link, relink(link)) : ""))
            .replace(/(!?)\[([^[\]]*)\]\(([^)\s]+)\)/g, (_, mark, text, link) =>
              relink(link) ? `${mark}[${text}](${relink(link)})` : text,
            ),
    )
    .join("");
}

/** The contents of a package's docs folder, by name. Pictures would outweigh a library, so only the command has them. */
export function manualOf(folder) {
  const names = namesOf(!libraries.includes(folder));
  const files = [...names].filter(([, name]) => !name.startsWith("../"));
  return new Map(
    files.map(([path, name]) => [
      name,
      PICTURE.test(path) ? readFileSync(join(root, path)) : withMendedLinks(path, names),
    ]),
  );
}
