// The files that only a package's developers run.
import { isTestSupport } from "../disk/file-types.js";

const TOOLING =
  /(?:^|\/)(?:\.[^/]+\/|\.[^/]+rc\.\w+$|[^/]+\.(?:config|conf|setup|bench)\.[^/]+$|(?:gulp|grunt)file\.|vitest\.[^/]+$|setup-?(?:tests?|jest)\.|(?:jest|vitest|tests?)-setup\.)|_test\.\w+$/i;
const TOOLING_FOLDER = /^(?:scripts?|tools?|configs?|bench(?:marks?)?|examples?|demos?|playground|docs)\/|^build\.\w+$/;

/** Tests and what supports them, the configs of tools, and scripts. Takes a path from the file's own package. */
export const isDevFile = (inPackage: string): boolean =>
  isTestSupport(inPackage) || TOOLING_FOLDER.test(inPackage) || (TOOLING.test(inPackage) && !isSourceConfig(inPackage));

/** `src/db.config.ts` is the program's own code. */
const isSourceConfig = (inPackage: string): boolean => /^(?:src|lib)\/.*\.config\./.test(inPackage);
