import * as Command from "effect/cli/Command"
import * as Flag from "effect/cli/Flag"
import * as Effect from "effect/Effect"
import { join } from "node:path"
import { BadCatalog } from "../failures.ts"
import { count, print, printJson } from "../io/output.ts"
import { load } from "../load/load.ts"
import { pageOf, type Site } from "../site/Page.ts"
import { filesOf, publish } from "../site/publish.ts"
import { refuseDuplicates } from "./catalog.ts"
import { json, loading, modules, optional } from "./parameters.ts"

const text = (name: string, description: string): Flag.Flag<string> =>
  Flag.String(name).pipe(Flag.withDescription(description))

const flags = {
  modules: modules(1),
  out: text("out", "The folder to write to").pipe(Flag.withMetavar("folder"), Flag.withDefault("problems")),
  audience: Flag.Literals("audience", ["public", "owner", "operator"]).pipe(
    Flag.withDescription("Whose edition it is. The operator's shows masked reasons and hidden fields"),
    Flag.withDefault("public")
  ),
  format: Flag.Literals("format", ["html", "markdown", "both"]).pipe(
    Flag.withDescription("What to write"),
    Flag.withDefault("both")
  ),
  title: optional("title", "string", "The site's title"),
  typeBase: text("type-base", "What comes before the code in a sample's type").pipe(
    Flag.withDefault("/problems/")
  ),
  domain: optional("domain", "string", "The gRPC error domain in samples. The default is the service's name"),
  ...loading,
  json
}

type Options = Command.Command.Config.Infer<typeof flags>

const run = Effect.fnUntraced(function* (options: Options) {
  const { audience, format, out, typeBase } = options
  const { lock, topics } = yield* Effect.tap(load(options, audience), refuseDuplicates)
  if (lock.service === undefined && audience !== "operator" && !options.withoutPolicy) {
    const fault =
      "No module exports a Governance.layer, so reasons that its policy hides would be published. " +
      "Export the layer and name its module, or pass --without-policy if the service has none."
    return yield* new BadCatalog({ fault })
  }
  const site: Site = {
    title: options.title ?? (lock.service ? `Errors of ${lock.service}` : "Errors"),
    domain: options.domain ?? lock.service ?? "example.com",
    audience,
    typeBase
  }
  const pages = topics.map((topic) => pageOf(topic, site))
  const removed = yield* publish(
    out,
    filesOf(pages, site, format === "both" ? ["html", "markdown"] : [format])
  )
  if (options.json) return yield* printJson({ out, audience, codes: pages.map(({ code }) => code), removed })
  yield* print([
    `Wrote ${count(pages.length, "page")} for the ${audience} audience. Start at ${join(out, format === "markdown" ? "README.md" : "index.html")}.`,
    ...removed.map((path) => `  Removed ${join(out, path)}.`)
  ])
})

export const docs = Command.make("docs", flags, run).pipe(
  Command.withDescription("Write a searchable site, and Markdown, with a page for each problem type"),
  Command.withExamples([
    {
      command: "faultline docs src/errors.ts src/governance.ts",
      description: "The public edition, to serve at /problems/"
    },
    { command: "faultline docs src --audience operator --out internal", description: "The internal edition" }
  ])
)
