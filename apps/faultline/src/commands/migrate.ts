import * as Command from "effect/cli/Command"
import * as Effect from "effect/Effect"
import { effect, json, sources, toggle } from "./parameters.ts"

const flags = {
  ...sources,
  write: toggle("write", "Change the files. Without it, the command prints a diff"),
  listed: toggle("listed", "Convert only the errors that an endpoint or an rpc sends to callers"),
  effect,
  json
}

export type Options = Command.Command.Config.Infer<typeof flags>

const body = Effect.promise(() => import("../migrate/run.ts"))

export const migrate = Command.make("migrate", flags, (options) =>
  Effect.flatMap(body, ({ run }) => run(options))
).pipe(
  Command.withDescription("Convert Data.TaggedError and Schema.TaggedError classes to reasons"),
  Command.withExamples([
    { command: "faultline migrate --listed", description: "Print the diff, and what to review" },
    { command: "faultline migrate --listed --write", description: "Apply it" }
  ])
)
