// Nx 22: a project is a folder with a project.json, and needs no package.json.
import type { Framework } from "./framework.js";

export const nx: Framework = { configNames: /^project\.json$/, outputFolders: [".nx"] };
