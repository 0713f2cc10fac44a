// Points a run at `keel.config.mjs`, where there is one.
import { KEEL_CONFIG_NAME, nearestKeelConfig } from "../../../lib/architecture/config-files.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { folderOf, nameOf, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { filesUnder } from "../../../lib/disk/project-files.js";
import type { Job } from "../eslint-thread/protocol.js";

export type Request = Pick<Job, "cwd"> & Partial<Job>;

/** ESLint reads the globs of a config that it is handed from its working folder, so the run moves to the config's. */
export function underKeelConfig<Given extends Request>(request: Given): Given {
  const { cwd, configFile: given, patterns = [], ignorePatterns = [] } = request;
  if (given !== undefined) return request;
  const paths = (patterns.length > 0 ? patterns : ["."]).map((pattern) => resolvePath(cwd, pattern));
  const configs = [...new Set(paths.flatMap((path) => nearestKeelConfig(path) ?? []))];
  const [configFile] = configs;
  if (configFile === undefined) return request;
  if (configs.length > 1)
    throw new ConfigError(`these paths are under ${configs.join(" and ")}. Run keel once for each config.`);

  const home = folderOf(configFile);
  const inner = paths
    .flatMap((path) => (kindOf(path) === "folder" ? filesUnder(path) : []))
    .filter((path) => nameOf(path) === KEEL_CONFIG_NAME && path !== configFile)
    .map((path) => relativePath(home, folderOf(path)));
  for (const folder of inner) console.error(`keel: ${folder} has its own ${KEEL_CONFIG_NAME}, so run keel there too.`);
  const fromHome = (glob: string): string =>
    glob.replace(/^(!?)(.*)$/s, (_, not: string, rest: string) => not + relativePath(home, resolvePath(cwd, rest)));
  return {
    ...request,
    cwd: home,
    configFile,
    patterns: paths.map((path) => relativePath(home, path) || "."),
    ignorePatterns: [...(cwd === home ? ignorePatterns : ignorePatterns.map(fromHome)), ...inner],
  };
}
