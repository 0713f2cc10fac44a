// The mocking APIs of each test framework. Members that are not listed do not count as mocks.
import { packageOfUrl } from "../../../lib/globs/package-urls.js";
import { packageMatcher } from "../../../lib/globs/packages.js";
import { pathsTo, type Paths } from "../../../lib/origins/origin-paths.js";
import type { ModuleOrigin, OriginTable } from "../../../lib/origins/origins.js";
import { wordList } from "../../../lib/text/words.js";

export type MockKind = "mock" | "timer";

const VITEST_AND_REEXPORTERS = "{vitest,vite-plus/test,@voidzero-dev/vite-plus-test,@effect/vitest}";

function api(owners: readonly string[], mocks: string, timers = ""): Paths<MockKind> {
  return {
    ...pathsTo<MockKind>("mock", owners, wordList(mocks)),
    ...pathsTo<MockKind>("timer", owners, wordList(timers)),
  };
}

const jestLike = (...owners: string[]): Paths<MockKind> =>
  api(
    owners,
    `mock doMock setMock unstable_mockModule importMock requireMock createMockFromModule genMockFromModule
     enableAutomock autoMockOn fn spyOn mockObject replaceProperty stubGlobal stubEnv
     mockRequire doMockRequire onGenerateMock when`,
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

const inPackage = (name: string, paths: Paths<MockKind>): ModuleOrigin<MockKind> => ({
  packages: packageMatcher(name),
  paths,
});

export function mockApis(): OriginTable<MockKind> {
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
      inPackage(
        "{jest-mock,@vitest/spy,vite-plus/test/plugins/spy}",
        api([""], "fn spyOn replaceProperty when ModuleMocker"),
      ),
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
        packages: (name) => /^@std\/testing\/(?:mock|time)\b/.test(packageOfUrl(name) ?? name),
        paths: api([""], "spy stub mockSession mockSessionAsync", "FakeTime"),
      },
    ],
  };
}

/** Packages whose only purpose is mocking, so that any import of one is reported. */
export const MOCKING_PACKAGES = wordList(`
  msw msw-trpc openapi-msw @mswjs/* @msw/* nock fetch-mock fetch-mock-jest @fetch-mock/* {jest,vitest}-fetch-mock
  axios-mock-adapter {jest,vitest}-mock-axios miragejs @pollyjs/* mockttp undici#{MockAgent,MockPool,MockClient}
  mock-socket {jest,vitest}-websocket-mock node-mocks-http vitest-mock-express @jest-mock/* next-router-mock
  *-mock-extended {jest,vitest}-when ts-mockito @typestrong/ts-mockito ts-sinon sinon-test typemoq moq.ts strong-mock
  @golevelup/ts-{jest,vitest} @fluffy-spoon/substitute jest-auto-spies @suites/* @automock/* ng-mocks tinyspy @vitest/mocker
  aws-sdk-mock aws-sdk-client-mock aws-sdk-client-mock-* ioredis-mock redis-mock prisma-mock prismock
  mock-knex knex-mock-client mockingoose fake-indexeddb jest-localstorage-mock {jest,vitest}-canvas-mock
  proxyquire rewire rewiremock mock-require mockery esmock quibble mock-fs memfs`);

export const TIMER_PACKAGES = wordList(
  "@sinonjs/fake-timers @jest/fake-timers lolex mockdate timekeeper jest-date-mock",
);
