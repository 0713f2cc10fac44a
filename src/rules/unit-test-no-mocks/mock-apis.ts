// The mocking APIs of each test framework. Members that are not listed do not count as mocks.
import { packageMatcher } from "../../../lib/globs/packages.js";
import { pathsTo, type Paths } from "../../../lib/origins/origin-paths.js";
import type { OriginTable } from "../../../lib/origins/origins.js";
import { spaced } from "../../../lib/text/words.js";

export type MockKind = "mock" | "timer";

const VITEST_AND_REEXPORTERS = "{vitest,vite-plus/test,@voidzero-dev/vite-plus-test,@effect/vitest}";

function api(owners: readonly string[], mocks: string, timers = ""): Paths<MockKind> {
  return { ...pathsTo<MockKind>("mock", owners, spaced(mocks)), ...pathsTo<MockKind>("timer", owners, spaced(timers)) };
}

const jestLike = (...owners: string[]): Paths<MockKind> =>
  api(
    owners,
    `mock doMock setMock unstable_mockModule importMock requireMock createMockFromModule genMockFromModule
     enableAutomock autoMockOn fn spyOn mockObject replaceProperty stubGlobal stubEnv
     mockRequire doMockRequire onGenerateMock`,
    `useFakeTimers setSystemTime advanceTimersByTime advanceTimersByTimeAsync advanceTimersToNextTimer
     advanceTimersToNextTimerAsync advanceTimersToNextFrame runAllTimers runAllTimersAsync runAllTicks
     runOnlyPendingTimers runOnlyPendingTimersAsync runAllImmediates setTimerTickMode setTickMode jumpTimersByTime`,
  );

const sinon = (owner: string): Paths<MockKind> =>
  api(
    [owner, `${owner}.createSandbox.()`],
    `stub spy mock fake replace replaceGetter replaceSetter define createStubInstance
     fakeServer useFakeServer useFakeXMLHttpRequest`,
    "useFakeTimers",
  );

export function mockApis(): OriginTable<MockKind> {
  const inPackage = (
    name: string,
    paths: Paths<MockKind>,
  ): { packages: (name: string) => boolean; paths: Paths<MockKind> } => ({
    packages: packageMatcher(name),
    paths,
  });
  return {
    followsAllReexportsIn: () => true,
    globals: {
      ...jestLike(
        "vi",
        "vitest",
        "jest",
        "import.meta.jest",
        "import.meta.vitest.vi",
        "import.meta.vitest.vitest",
        "rs",
        "rstest",
      ),
      ...api(
        ["jasmine"],
        "createSpy createSpyObj",
        "clock.().install clock.().mockDate clock.().withMock clock.().tick",
      ),
      ...api([""], "spyOn spyOnProperty spyOnAllFunctions"),
      ...sinon("sinon"),
    },
    modules: [
      inPackage(VITEST_AND_REEXPORTERS, jestLike("vi", "vitest")),
      inPackage("@rstest/core", jestLike("rs", "rstest")),
      inPackage("{storybook/test,@storybook/test}", api([""], "fn spyOn sb.mock")),
      inPackage("@jest/globals", jestLike("jest")),
      inPackage("{jest-mock,@vitest/spy,vite-plus/test/plugins/spy}", api([""], "fn spyOn replaceProperty")),
      inPackage("bun:test", { ...jestLike("jest", "vi"), ...api([""], "mock.() mock.module spyOn", "setSystemTime") }),
      inPackage(
        "node:test",
        api(
          ["**.mock"],
          "fn method getter setter module property",
          "timers.enable timers.setTime timers.tick timers.runAll",
        ),
      ),
      inPackage("sinon", sinon("")),
      inPackage("testdouble", api([""], "func function object constructor instance imitate replace replaceEsm when")),
      inPackage("@std/expect", api([""], "fn")),
      {
        packages: (name) => /^(?:@std|https:\/\/deno\.land\/std[^/]*)\/testing\/(?:mock|time)\b/.test(name),
        paths: api([""], "spy stub mockSession mockSessionAsync", "FakeTime"),
      },
    ],
  };
}

/** Packages whose only purpose is mocking, so that any import of one is reported. */
export const MOCKING_PACKAGES = spaced(`
  msw nock @mswjs/* fetch-mock @fetch-mock/* {jest,vitest}-fetch-mock axios-mock-adapter miragejs @pollyjs/*
  *-mock-extended {jest,vitest}-when ts-mockito @typestrong/ts-mockito ts-sinon typemoq moq.ts strong-mock @golevelup/ts-{jest,vitest}
  ng-mocks aws-sdk-mock aws-sdk-client-mock ioredis-mock redis-mock node-mocks-http tinyspy
  proxyquire rewire rewiremock mock-require mockery esmock quibble mock-fs memfs`);

export const TIMER_PACKAGES = ["@sinonjs/fake-timers", "lolex", "mockdate", "timekeeper", "jest-date-mock"];
