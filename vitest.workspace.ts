import type { TestProjectInlineConfiguration } from "vitest/config"

const project = (name: string, folder: string): TestProjectInlineConfiguration => ({
  extends: true,
  test: { name, include: [`${folder}/**/*.test.ts`] }
})

export const projects: Array<TestProjectInlineConfiguration> = [
  project("core", "packages/core/test"),
  project("effect", "packages/effect/test"),
  project("effect-v3", "packages/effect-v3/test"),
  project("orders", "apps/orders/test"),
  project("command", "apps/faultline/test"),
  project("docs", "test"),
  {
    extends: true,
    test: {
      name: "types",
      include: [],
      typecheck: {
        enabled: true,
        only: true,
        include: ["packages/*/test/**/*.test-d.ts"],
        tsconfig: "tsconfig.types.json"
      }
    }
  }
]
