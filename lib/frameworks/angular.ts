import type { Framework } from "./framework.js";

export const angular: Framework = {
  networkModules: ["@angular/common/http"],
  outputFolders: [".angular"],
  injectsByTypeWith: "@angular/core",
};
