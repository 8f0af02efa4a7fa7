import { execFile } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { promisify } from "node:util"
import { build, type BuildOptions, type Plugin } from "esbuild"
import { afterAll, describe, expect, it } from "vitest"
import { effect3 } from "../../packages/effect-v3/source/esbuildPlugin.ts"
import { missingLine } from "../examples.ts"
import { env, programsFor, secrets } from "./programs.ts"

const root = join(import.meta.dirname, "../..")
const folder = mkdtempSync(join(tmpdir(), "faultline-bundles-"))
afterAll(() => rmSync(folder, { recursive: true }))

const options: BuildOptions = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  conditions: ["@faultline/source"]
}

describe.each([
  { major: 4, home: "packages/effect", entry: "faultline", plugins: [] },
  { major: 3, home: "packages/effect-v3", entry: "faultline/v3", plugins: [effect3] }
])("in a minified bundle, on Effect $major", ({ entry, home, major, plugins }) => {
  it.each(programsFor(entry))("%s", async (name, { output, source }) => {
    const outfile = join(folder, `${major} ${name}.mjs`)
    const stdin = { contents: source, resolveDir: join(root, home) }
    await build({ ...options, stdin, plugins, minify: true, outfile })
    const { stderr, stdout } = await promisify(execFile)(process.execPath, [outfile], { env })
    const printed = stdout + stderr
    expect(missingLine(output, printed), printed).toBeUndefined()
    expect(
      secrets.filter((secret) => printed.includes(secret)),
      printed
    ).toEqual([])
  })
})

it("every export brings the operator's view, but for those that a client or a contract uses", async () => {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))
  const members = new Map<string, { contents: string; resolveDir: string }>()
  for (const { "@faultline/source": index } of Object.values<Record<string, unknown>>(exports)) {
    if (typeof index !== "string") continue
    const namespaces = await import(join(root, index))
    for (const [, name, path] of readFileSync(join(root, index), "utf8").matchAll(/as (\w+) from (".*")/g)) {
      for (const member of Object.keys(namespaces[name!])) {
        const contents = `export { ${member} } from ${path}`
        members.set(`${name}.${member}`, { contents, resolveDir: dirname(join(root, index)) })
      }
    }
  }
  const virtual: Plugin = {
    name: "members",
    setup(bundler) {
      bundler.onResolve({ filter: /^[A-Z]\w+\.\w+$/ }, ({ path }) => ({ path, namespace: "member" }))
      bundler.onLoad({ filter: /./, namespace: "member" }, ({ path }) => members.get(path))
    }
  }
  const { metafile } = await build({
    ...options,
    entryPoints: [...members.keys()].map((name) => ({ in: name, out: name })),
    external: ["effect", "jose", "@bufbuild/protobuf", "node:*"],
    plugins: [virtual],
    outdir: folder,
    metafile: true,
    write: false
  })
  const namesWith = (pattern: RegExp) =>
    Object.values(metafile.outputs)
      .filter(({ inputs }) =>
        Object.entries(inputs).some(([file, { bytesInOutput }]) => pattern.test(file) && bytesInOutput > 0)
      )
      .map(({ entryPoint }) => entryPoint!.replace("member:", ""))
  const bound = namesWith(/bindOperatorView/)
  const client = /^(Reasons?|Sensitivity)\.|^HttpApi(Boundary|Caller)\.(client|contract)$/
  // These give no reason a source, and report no failure. An RPC client gets its reasons from `RpcBoundary.errors`.
  const idle =
    /^(Attachment|IssueTracker|Sealing)\.|^(\w+)\.\2$|\.(fromOption|governed|fromSnapshot|translation|summarize|RemoteError|Middleware)$|^RpcBoundary\.(client|contract|govern)$/
  expect(
    [...members.keys()].filter((name) => !bound.includes(name) && !client.test(name) && !idle.test(name))
  ).toEqual([])
  expect(namesWith(/http-api\/(govern|middleware)\.ts/)).not.toContain("HttpApiCaller.contract")
  // The contract shares a file with the client, and must not bring the code that reads a response's stream.
  expect(namesWith(/port\/httpClient\.ts/)).not.toContain("HttpApiCaller.contract")
  // These are most of a bundle. One import of a module that builds a table as it loads brings them back.
  const heavy = namesWith(
    /scrub\/(patterns|tokenFormats)|adapters\/(effect|orms|http)|report\/tree|http\/answer/
  )
  expect(heavy).toContain("Report.render")
  expect(heavy.filter((name) => client.test(name))).toEqual([])
})
