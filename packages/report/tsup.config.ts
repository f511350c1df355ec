import { defineConfig } from "tsup";
import { embedForEsbuild } from "./embed.js";

export default defineConfig({ esbuildPlugins: [embedForEsbuild] });
