import { join } from "node:path"
import { defineConfig } from "vitest/config"
import { projects } from "./vitest.workspace.ts"

// TypeScript and esbuild are Go programs, and by default they spend much of a short run on collecting garbage.
process.env.GOGC ??= "400"

// Tests reach only loopback, and each of some hundred child processes would parse these certificates as it starts.
delete process.env.NODE_EXTRA_CA_CERTS

export default defineConfig(({ mode }) => ({
  test: {
    // Node loads the tests and the sources itself, as it does for users. Vite would transform each file on every run.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    // With this condition, `faultline` resolves to the workspace's sources, so tests need no build.
    execArgv: ["--conditions=@faultline/source"],
    // Node then strips the types of a module, and compiles it, only once.
    env: { NODE_COMPILE_CACHE: join(import.meta.dirname, "node_modules/.cache/node") },
    setupFiles: join(import.meta.dirname, "test/support/setUp.ts"),
    globalSetup: join(import.meta.dirname, "test/support/runFolder.ts"),
    projects: projects({ isQuick: mode === "quick" }),
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000
  }
}))
