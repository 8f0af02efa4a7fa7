import { defaultExclude, type TestProjectInlineConfiguration } from "vitest/config"

/**
 * Loading the modules takes longer than most tests, so the files of a project share a process. These get one each.
 */
const needFreshProcess = [
  // They read the counters of the whole process.
  "packages/effect*/test/**/exporters.test.ts",
  "packages/effect-v3/test/**/guards.test.ts",
  // They teach the scrubber a secret of the service, which a process does not forget.
  "packages/core/test/**/serviceSecrets.test.ts",
  "packages/shared/test/**/configuredSecrets.test.ts"
]

/** These run with the limits in test/support/lowerLimits.ts. */
const lowered = "{apps,packages}/*/test/**/*.lowered.test.ts"

/** `npm run test:quick` leaves these out. Each starts processes, a compiler, a bundler or a database, or runs many seeds. */
const slow = [
  "apps/faultline/test/{commands,site}/**",
  "apps/faultline/test/migrate/behaviour.test.ts",
  "apps/orders/test/**",
  "packages/effect*/test/{browser,catalog,wire}/**",
  "packages/effect*/test/**/{changedEffect,crash,imports,runMain}.test.ts",
  "packages/effect/test/**/{databases,declarations,mcp,node,ReasonCodec,services,workers}.test.ts",
  "packages/*/test/promises/{promises,tools}.test.ts",
  "packages/*/test/**/{compositions,everywhere,property,units.property}.test.ts",
  "test/fuzz/fuzz.test.ts",
  "test/{bundles,hover}/**",
  "test/{docs,entryPoints,lintInternals}.test.ts"
]

const preload = (path: string) => [`--import=${new URL(path, import.meta.url).href}`]

/** The command's tests import modules of both majors. */
const hooksOf = (project: string) =>
  project.endsWith("-v3")
    ? preload("test/support/onEffect3.ts")
    : ["command", "docs"].includes(project)
      ? preload("packages/effect-v3/source/hooks.ts")
      : []

const typeTests = (name: string, folders: string, tsconfig: string): TestProjectInlineConfiguration => ({
  extends: true,
  test: {
    name,
    include: [],
    typecheck: { enabled: true, only: true, include: [`${folders}/**/*.test-d.ts`], tsconfig }
  }
})

export const projects = ({
  isQuick
}: {
  readonly isQuick: boolean
}): Array<TestProjectInlineConfiguration> => {
  const exclude = [...defaultExclude, ...(isQuick ? slow : [])]
  const project = (name: string, ...folders: Array<string>): TestProjectInlineConfiguration => ({
    extends: true,
    test: {
      name,
      include: folders.map((folder) => `${folder}/**/*.test.ts`),
      exclude: [...exclude, ...needFreshProcess, lowered],
      execArgv: hooksOf(name),
      isolate: false
    }
  })
  const fresh = (name: string, others: string): TestProjectInlineConfiguration => ({
    extends: true,
    test: { name, include: needFreshProcess, exclude: [...exclude, others], execArgv: hooksOf(name) }
  })
  const types = [
    typeTests("types", "packages/!(effect-v3)/test", "tsconfig.types.json"),
    typeTests("types-v3", "packages/{effect-v3,shared}/test", "packages/effect-v3/tsconfig.types.json")
  ]
  return [
    project("core", "packages/core/test"),
    project("effect", "packages/effect/test", "packages/shared/test"),
    project("effect-v3", "packages/effect-v3/test", ...(isQuick ? [] : ["packages/shared/test"])),
    project("orders", "apps/orders/test"),
    project("command", "apps/faultline/test"),
    project("docs", "test"),
    {
      extends: true,
      test: {
        name: "lowered",
        include: [lowered],
        exclude,
        execArgv: preload("test/support/lowerLimits.ts"),
        isolate: false
      }
    },
    fresh("fresh", "packages/effect-v3/**"),
    fresh("fresh-v3", isQuick ? "packages/{core,effect,shared}/**" : "packages/{core,effect}/**"),
    ...(isQuick ? [] : types)
  ]
}
