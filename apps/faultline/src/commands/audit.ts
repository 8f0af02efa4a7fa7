import * as Command from "effect/cli/Command"
import * as Effect from "effect/Effect"
import { effect, github, json, optional, sources, toggle } from "./parameters.ts"

const flags = {
  ...sources,
  baseline: optional(
    "baseline",
    "file",
    "The accepted findings. The default is faultline.baseline.json, if it exists"
  ),
  updateBaseline: toggle("update-baseline", "Accept today's findings, so that only new ones fail"),
  fix: toggle("fix", "Rewrite handlers into the Fault functions that keep the cause, and list the rest"),
  dryRun: toggle("dry-run", "Print the diff of --fix, and change no source file"),
  effect,
  sarif: optional("sarif", "file", "Also write the findings as SARIF, for code scanning"),
  github,
  json
}

export type Options = Command.Command.Config.Infer<typeof flags>

// The parser is large, so only the commands that read source load it.
const body = Effect.promise(() => import("../audit/run.ts"))

export const audit = Command.make("audit", flags, (options) =>
  Effect.flatMap(body, ({ run }) => run(options))
).pipe(
  Command.withDescription("Find where source code leaks to callers or drops a cause, without running it"),
  Command.withExamples([
    { command: "faultline audit src", description: "List the findings, and exit 1 if there are any" },
    { command: "faultline audit --fix", description: "Keep the causes that a rename can keep" },
    { command: "faultline audit --update-baseline", description: "Start a baseline in an existing codebase" }
  ])
)
