// Installs the workspace with the pnpm version that package.json names, on any Node from 20 on.
// With --demo, it installs only what the demo and the reference service run.
import { spawnSync } from "node:child_process"
import { existsSync, readFileSync, symlinkSync } from "node:fs"
import { fileURLToPath } from "node:url"

const root = new URL("..", import.meta.url)
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"))

// The demo runs the service and the `faultline` command, and both run the library from its sources.
const demoPackages = ["@faultline/orders", "@faultline/command", "@faultline/effect"]
const demoFlags = `--prod ${demoPackages.map((name) => `--filter ${name}...`).join(" ")}`

// pnpm removes what an install does not ask for, so a workspace that has its development tools stays whole.
const isWhole = existsSync(new URL("node_modules/vitest", root))
const isDemo = process.argv.includes("--demo") && !isWhole

const isFirst = isDemo ? !existsSync(new URL("apps/orders/node_modules/effect", root)) : !isWhole
if (isFirst)
  console.error(`Installing what ${isDemo ? "the demo needs" : "the workspace needs"}. This happens once…`)

const command = `npx -y ${packageManager} install --frozen-lockfile ${isDemo ? demoFlags : ""}`
const { status, stderr, stdout } = spawnSync(command, {
  cwd: fileURLToPath(root),
  shell: true,
  encoding: "utf8",
  // Tests and the demo run the sources, so the `prepare` build is not needed. The others come from
  // an `npm pack` around this script, and would stop npx from installing anything.
  env: { ...process.env, FAULTLINE_SKIP_BUILD: "1", npm_config_dry_run: "", npm_config_json: "" }
})
if (status !== 0) {
  console.error(`${stdout}${stderr}\nSet-up failed: ${packageManager} could not install the workspace.`)
  process.exit(1)
}

// A `pnpm add --filter` drops the hoisted link, and a later install does not bring it back.
const link = new URL("node_modules/.bin/node", root)
if (
  process.platform !== "win32" &&
  existsSync(new URL("node_modules/node/bin/node", root)) &&
  !existsSync(link)
) {
  symlinkSync("../node/bin/node", link)
}

// Node 24 comes as an optional package, which some platforms (Linux on ARM) do not have.
const [major, minor] = process.versions.node.split(".").map(Number)
if (!existsSync(new URL("node_modules/node/bin", root)) && (major < 22 || (major === 22 && minor < 19))) {
  console.error(
    `The tests and the demo need Node 22.19 or later, and there is no Node package for ${process.platform}-${process.arch}. ` +
      `This is Node ${process.versions.node}: install a newer one, then run the command again.`
  )
  process.exit(1)
}
