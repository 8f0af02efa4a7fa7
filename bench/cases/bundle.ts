import { gzipSync } from "node:zlib"
import { build } from "esbuild"
import { printAll, verdict } from "../measure.ts"

console.log("A small program, bundled by esbuild, minified and gzipped")

const kilobytes = async (contents: string): Promise<number> => {
  const stdin = { contents, resolveDir: import.meta.dirname }
  const conditions = process.execArgv.filter((argument) => argument.startsWith("@"))
  const { outputFiles } = await build({
    stdin,
    conditions,
    bundle: true,
    minify: true,
    format: "esm",
    write: false
  })
  return gzipSync(outputFiles[0]?.contents ?? "", { level: 9 }).length / 1000
}

// Effect is imported by module, as its own docs advise for bundles.
const imports = `import * as Effect from "effect/Effect"; import * as Schema from "effect/Schema"`

const plain = await kilobytes(`${imports}
  class Declined extends Schema.TaggedError()("Declined", { orderId: Schema.String, cause: Schema.Defect() }) {}
  Effect.tryPromise(() => fetch("/pay")).pipe(
    Effect.mapError((cause) => new Declined({ orderId: "o-17", cause })),
    Effect.annotateLogs({ attempt: 1 }),
    Effect.catchCause(Effect.logError),
    Effect.runFork)`)

const program = (ending: string): string => `${imports}
  import { Fault, Governance, Reason, Report, Sensitivity } from "faultline"
  class Declined extends Reason.TaggedError()("Declined", { orderId: Sensitivity.Public(Schema.String) },
    { code: "billing.declined", kind: "failed_precondition", title: "Declined" }) {}
  Effect.tryPromise(() => fetch("/pay")).pipe(
    Fault.intoAs(() => new Declined({ orderId: "o-17" })),
    Fault.doing("pay", { attempt: 1 }),
    ${ending},
    Effect.runFork)`

const layer = `Effect.provide(Governance.layer({ service: "web" }))`
const results = {
  "plain Effect and Schema": plain,
  "a reason and operators": await kilobytes(program("Effect.catchCause(Effect.logError)")),
  "with Governance.layer": await kilobytes(program(`Effect.catchCause(Effect.logError), ${layer}`)),
  "with Governance.layer and Report.render": await kilobytes(
    program(`Effect.catchCause((cause) => Effect.logError(Report.render(Report.from(cause)))), ${layer}`)
  )
}

printAll(results, "KB")
for (const [name, size] of Object.entries(results).slice(1))
  verdict(name, size - plain, "at most", 20, " KB more")
