import { spawn } from "node:child_process"
import { once } from "node:events"
import { writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, join } from "node:path"
import { build } from "esbuild"
import { expect, it, onTestFinished, vi } from "vitest"
import { Effect } from "effect"
import { Remote } from "faultline/remote"
import { recipeFile } from "./page.ts"

const file = recipeFile("edges/recipes.md", "export default")

const findWorkerd = (): { default: string; compatibilityDate: string } => {
  try {
    return createRequire(import.meta.url)("workerd")
  } catch (cause) {
    throw new Error(
      `This test runs the Workers recipe in workerd, and no binary of it is installed for ${process.platform}-${process.arch}. ` +
        "The npm registry has one for Linux, macOS and Windows on x64 and arm64, as an optional dependency.",
      { cause }
    )
  }
}

/** The Worker listens on loopback, and can reach no address. Recent dates turn Node's modules on by default. */
const config = (date: string) => `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (
      modules = [(name = "worker.js", esModule = embed "worker.js")],
      compatibilityDate = "${date}",
      compatibilityFlags = ["no_nodejs_compat", "no_nodejs_compat_v2"]
    )),
    (name = "internet", network = (allow = []))
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]
);`

it("the recipe answers and logs in workerd, without Node", async () => {
  const { compatibilityDate, default: binary } = findWorkerd()
  const folder = dirname(file)
  await build({
    entryPoints: [file],
    outfile: join(folder, "worker.js"),
    bundle: true,
    format: "esm",
    conditions: ["@faultline/source", "workerd"],
    banner: {
      js: `if (typeof process + typeof Buffer !== "undefinedundefined") throw new Error("Node is on")`
    }
  })
  writeFileSync(join(folder, "config.capnp"), config(compatibilityDate))
  const child = spawn(binary, ["serve", "config.capnp", "--control-fd=3"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "pipe", "pipe"]
  })
  const closed = once(child, "close")
  onTestFinished(async () => {
    child.kill("SIGKILL")
    await closed
  })
  let printed = ""
  for (const stream of [child.stdout!, child.stderr!]) stream.on("data", (chunk) => (printed += chunk))
  const [listening] = await Promise.race([
    once(child.stdio[3]!, "data"),
    closed.then(() => expect.unreachable(`workerd did not start:\n${printed}`))
  ])
  const get = (path: string) => fetch(`http://127.0.0.1:${JSON.parse(listening).port}${path}`)

  // The first requests build the layer together, and the later ones outlive the request that built it.
  const paths = ["/order", "/stock", "/nowhere"]
  const responses = [...(await Promise.all(paths.map(get))), ...(await Promise.all(paths.map(get)))]
  expect(responses.map(({ status }) => status)).toEqual([404, 500, 404, 404, 500, 404])
  expect(await responses[1]!.clone().text()).not.toContain("postgres")
  const errors = await Effect.runPromise(
    Effect.forEach(responses, (response) => Remote.fromResponse(response))
  )
  expect(errors.slice(0, 2).map(({ remote }) => remote)).toMatchObject([
    { code: "not_found", detail: "No such order" },
    { code: "internal" }
  ])

  await vi.waitFor(() => expect(printed.trim().split("\n")).toHaveLength(6), 10_000)
  const records = printed
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
  expect(new Set(records.map(({ annotations }) => annotations.incident))).toEqual(
    new Set(errors.map(({ remote }) => remote.incident))
  )
  expect(printed).toContain("postgres://app:<scrubbed>@db is down")
  expect(printed).not.toContain("hunter2")
})
