/** Runs the bundled command in scratch projects, as users do. */
import { execFile, execFileSync } from "node:child_process"
import { cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs"
import { delimiter, dirname, join } from "node:path"
import { commandScript, compileCache, library, scratchFolder } from "../../../test/support/prebuilt.ts"

const app = join(import.meta.dirname, "..")

const onPath = (name: string) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .filter((file) => existsSync(file))

/** The oldest supported Node on the PATH. */
export const oldestNode = () =>
  [...new Set([process.execPath, ...onPath("node")])]
    .map((file) => ({
      file,
      major: Number.parseInt(execFileSync(file, ["-v"], { encoding: "utf8" }).slice(1))
    }))
    .filter(({ major }) => major >= 20)
    .sort((a, b) => a.major - b.major)[0]!.file

export const source = ["-C", "@faultline/source"]

/** For a command that loads modules which import Effect and Faultline. It is quicker than `source`. */
export const withLibrary = async () => ({ env: { NODE_OPTIONS: await library(4) } })

const script = await commandScript()

export const useCommand = () => {
  const scratch = scratchFolder("projects")
  symlinkSync(join(app, "node_modules"), join(scratch, "node_modules"), "junction")
  writeFileSync(join(scratch, "package.json"), '{ "type": "module" }')

  return (files: Record<string, string | Uint8Array> = {}, fixture?: string) => {
    const cwd = mkdtempSync(join(scratch, "project-"))
    const path = (name: string) => join(cwd, name)
    const write = (name: string, content: string | Uint8Array) => {
      mkdirSync(dirname(path(name)), { recursive: true })
      writeFileSync(path(name), content)
    }
    if (fixture !== undefined) cpSync(join(app, "test/fixtures", fixture), cwd, { recursive: true })
    for (const [name, content] of Object.entries(files)) write(name, content)
    const run = (
      args: Array<string>,
      options: { input?: string | Uint8Array; env?: object; node?: string } = {}
    ) =>
      new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) => {
        const quiet = {
          NO_COLOR: "1",
          FORCE_COLOR: undefined,
          COLUMNS: "",
          GITHUB_ACTIONS: "",
          LC_ALL: "C.UTF-8"
        }
        const child = execFile(
          options.node ?? process.execPath,
          [script, ...args],
          { cwd, env: { ...process.env, ...compileCache, ...quiet, ...options.env } },
          (_, stdout, stderr) => resolve({ status: child.exitCode, stdout, stderr })
        )
        child.stdin!.on("error", () => {}).end(options.input)
      })
    return { cwd, path, run, script, write }
  }
}
