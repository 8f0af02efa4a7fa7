import type { TestProjectInlineConfiguration } from "vitest/config"
import { effect3 } from "./packages/effect-v3/source/vitePlugin.ts"

const project = (name: string, ...folders: Array<string>): TestProjectInlineConfiguration => ({
  extends: true,
  plugins: [effect3({ sharedTests: name === "effect-v3" })],
  test: { name, include: folders.map((folder) => `${folder}/**/*.test.ts`) }
})

const typeTests = (name: string, folders: string, tsconfig: string): TestProjectInlineConfiguration => ({
  extends: true,
  test: {
    name,
    include: [],
    typecheck: { enabled: true, only: true, include: [`${folders}/**/*.test-d.ts`], tsconfig }
  }
})

export const projects: Array<TestProjectInlineConfiguration> = [
  project("core", "packages/core/test"),
  project("effect", "packages/effect/test", "packages/shared/test"),
  project("effect-v3", "packages/effect-v3/test", "packages/shared/test"),
  project("orders", "apps/orders/test"),
  project("command", "apps/faultline/test"),
  project("docs", "test"),
  typeTests("types", "packages/!(effect-v3)/test", "tsconfig.types.json"),
  typeTests("types-v3", "packages/{effect-v3,shared}/test", "packages/effect-v3/tsconfig.types.json")
]
