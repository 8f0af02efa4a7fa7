/** The arguments and flags that several commands take. */
import * as Argument from "effect/cli/Argument"
import * as Flag from "effect/cli/Flag"
import { defaultLockFile } from "../catalog/Lock.ts"

export const toggle = (name: string, description: string): Flag.Flag<boolean> =>
  Flag.Boolean(name).pipe(Flag.withDescription(description), Flag.withDefault(false))

export const optional = (name: string, metavar: string, description: string): Flag.Flag<string | undefined> =>
  Flag.String(name).pipe(
    Flag.withMetavar(metavar),
    Flag.withDescription(description),
    Flag.withDefault(undefined)
  )

export const repeated = (
  name: string,
  metavar: string,
  description: string
): Flag.Flag<ReadonlyArray<string>> =>
  Flag.String(name).pipe(
    Flag.withMetavar(metavar),
    Flag.withDescription(`${description}. May be repeated`),
    Flag.atLeast(0)
  )

export const whole = (name: string, fallback: number, max: number, description: string): Flag.Flag<number> =>
  Flag.Int(name).pipe(
    Flag.withDescription(description),
    Flag.filter(
      (value) => value >= 1 && value <= max,
      () => `a whole number from 1 to ${max}`
    ),
    Flag.withDefault(fallback)
  )

export const json: Flag.Flag<boolean> = toggle("json", "Print the result as JSON")

export const github: Flag.Flag<boolean> = toggle(
  "github",
  "Also print GitHub annotations. It is on in GitHub Actions"
)

export const lock: Flag.Flag<string> = Flag.String("lock").pipe(
  Flag.withMetavar("file"),
  Flag.withDescription("The lock file"),
  Flag.withDefault(defaultLockFile)
)

export const modules = (min: number): Argument.Argument<ReadonlyArray<string>> =>
  Argument.String("modules").pipe(
    Argument.withDescription("Files, folders or globs that export the reasons and the Governance.layer"),
    Argument.variadic({ min })
  )

export const loading = {
  exclude: repeated("exclude", "glob", "Modules to leave out"),
  conditions: repeated("conditions", "name", "An export condition, as for node -C").pipe(Flag.withAlias("C")),
  service: optional("service", "string", "Whose policy applies, where the modules export several layers"),
  withoutPolicy: toggle("without-policy", "Go on although no Governance.layer is exported"),
  timeout: whole("timeout", 60, 86_400, "Seconds that one module may take to load")
}

export const files: Argument.Argument<ReadonlyArray<string>> = Argument.String("files").pipe(
  Argument.withDescription("Logs or snapshots: files, folders or globs. Without any, or with -, stdin"),
  Argument.variadic()
)

/** The arguments of the commands that read source. */
export const sources = {
  paths: Argument.String("paths").pipe(
    Argument.withDescription("Source files, folders or globs. The default is the working folder"),
    Argument.variadic()
  ),
  exclude: repeated("exclude", "glob", "Files or folders to leave out")
}

export const effect = Flag.Literals("effect", ["3", "4"]).pipe(
  Flag.withDescription("The major of Effect, where no package.json says it"),
  Flag.map((text) => (text === "3" ? 3 : 4)),
  Flag.withDefault(undefined)
)
