import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process"
import { once } from "node:events"
import { existsSync, mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, join } from "node:path"
import { buildSync } from "esbuild"
import { afterAll } from "vitest"

const scratch = mkdtempSync(join(tmpdir(), "faultline-cli-"))
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

export const freshDirectory = () => mkdtempSync(join(scratch, "run-"))

export const uuid = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g

/** Made once, since loading the sources takes most of a run. */
const bundled = (file: string) => {
  const outfile = join(scratch, `${basename(file, ".ts")}.mjs`)
  if (existsSync(outfile)) return outfile
  buildSync({
    entryPoints: [file],
    conditions: ["@faultline/source"],
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url)' },
    bundle: true,
    format: "esm",
    platform: "node",
    outfile
  })
  return outfile
}

interface Setup {
  /** Runs the sources in place of a bundle, for a test of paths. */
  unbundled?: boolean
  env?: Record<string, string>
  /** Runs beside the child. `printed` resolves once stdout holds the text. */
  drive?: (child: ChildProcessWithoutNullStreams, printed: (text: string) => Promise<void>) => unknown
}

/** Runs a fixture with pipes, an environment of its own and an empty temporary directory. */
export const run = async (fixture: string, args: Array<string>, { drive, env, unbundled }: Setup = {}) => {
  const directory = freshDirectory()
  const file = join(import.meta.dirname, "fixtures", `${fixture}.ts`)
  const child = spawn(
    process.execPath,
    ["-C", "@faultline/source", unbundled ? file : bundled(file), ...args],
    {
      env: { TMPDIR: directory, ...env },
      timeout: 55_000,
      killSignal: "SIGKILL"
    }
  )
  const output = { stdout: "", stderr: "" }
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text: string) => (output[name] += text))
  }
  const printed = async (text: string) => {
    while (!output.stdout.includes(text)) await once(child.stdout, "data")
  }
  const closed = once(child, "close")
  await Promise.race([drive?.(child, printed), closed])
  const [code] = await closed
  return { code, directory, ...output }
}
