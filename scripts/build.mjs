// Builds dist/. It needs only the root's own dependencies, since a git install has no workspace.
import { spawnSync } from "node:child_process"
import { existsSync, rmSync } from "node:fs"
import { fileURLToPath } from "node:url"

if (process.env.FAULTLINE_SKIP_BUILD === "1") process.exit(0)
process.chdir(fileURLToPath(new URL("..", import.meta.url)))

/** Output goes to stderr, because `npm pack` prints its result on stdout. */
const node = (...args) => {
  const { status } = spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] })
  if (status !== 0) process.exit(status ?? 1)
}

const tsc = "node_modules/typescript/bin/tsc"
if (!existsSync(tsc)) node("scripts/setup.mjs")

rmSync("dist", { recursive: true, force: true })
node(tsc, "-p", "tsconfig.build.json")
node("apps/faultline/bundle.mjs")
