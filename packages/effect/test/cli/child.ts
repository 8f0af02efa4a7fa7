import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process"
import { once } from "node:events"
import { join } from "node:path"
import { bundled, compileCache, scratchFolder, sourceCache } from "../../../../test/support/prebuilt.ts"

export const freshDirectory = () => scratchFolder("run")

export const uuid = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g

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
    ["-C", "@faultline/source", unbundled ? file : await bundled(file), ...args],
    {
      env: { TMPDIR: directory, ...(unbundled ? sourceCache : compileCache), ...env },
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
