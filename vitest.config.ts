import { defineConfig } from "vitest/config"
import { projects } from "./vitest.workspace.ts"

export default defineConfig({
  // With this condition, `faultline` resolves to the workspace's sources, so tests need no build.
  ssr: { resolve: { conditions: ["@faultline/source", "node"] } },
  test: { projects, maxWorkers: "100%", testTimeout: 60_000, hookTimeout: 60_000 }
})
