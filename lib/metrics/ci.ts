// Whether a repository's CI runs its tests.
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, foldersUpFrom } from "../disk/paths.js";
import { readConfigText } from "../disk/text-files.js";
import { wordList } from "../text/words.js";

const CI_CONFIG_PATHS =
  wordList(`.github/workflows .gitea/workflows .forgejo/workflows .circleci .buildkite .woodpecker .ci
  .gitlab-ci.yml .travis.yml .drone.yml .woodpecker.yml azure-pipelines.yml bitbucket-pipelines.yml Jenkinsfile`);
const TEST_COMMAND =
  /^[^#\n]*(?:\b(?:npm|npx|pnpm|yarn|bun|deno|node|turbo|nx|make)\b[^#\n]*\btest|\b(?:vitest|jest|mocha)\b)/m;

export function hasCiTestStep(root: string): boolean {
  const repositoryRoot = [...foldersUpFrom(root)].find((folder) => listingOf(folder).has(".git")) ?? root;
  return CI_CONFIG_PATHS.map((configPath) => childOf(repositoryRoot, configPath))
    .flatMap((path) => [path, ...[...listingOf(path).keys()].map((name) => childOf(path, name))])
    .some((path) => kindOf(path) === "file" && TEST_COMMAND.test(readConfigText(path)));
}
