import { fitHelp, formatCli } from "#core/edges/cli"
import { detectTerminal } from "#core/render"
import * as CliConfig from "effect/cli/CliConfig"
import * as CliOutput from "effect/cli/CliOutput"
import * as Command from "effect/cli/Command"
import * as GlobalFlag from "effect/cli/GlobalFlag"
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as Layer from "effect/Layer"
import * as Path from "effect/Path"
import * as ChildProcessSpawner from "effect/process/ChildProcessSpawner"
import * as Stdio from "effect/Stdio"
import * as Terminal from "effect/Terminal"
import { CliBoundary } from "faultline/cli"
import { setFlagsFromString } from "node:v8"
import { audit } from "./commands/audit.ts"
import { catalog } from "./commands/catalog.ts"
import { check } from "./commands/check.ts"
import { docs } from "./commands/docs.ts"
import { explain } from "./commands/explain.ts"
import { keygen } from "./commands/keygen.ts"
import { migrate } from "./commands/migrate.ts"
import { top } from "./commands/top.ts"
import manifest from "../../../package.json" with { type: "json" }

/** Little is alive while logs are read, but on a large machine V8 would let over 200 MB of garbage pile up around it. */
const keepHeapSmall = Effect.sync(() =>
  setFlagsFromString("--semi-space-growth-factor=1 --heap-growing-percent=50")
)
const logReaders = [
  Command.provideEffectDiscard(explain, keepHeapSmall),
  Command.provideEffectDiscard(top, keepHeapSmall)
]

const faultline = Command.make("faultline").pipe(
  Command.withDescription("Govern a codebase's errors, and investigate its incidents"),
  Command.withExamples([
    {
      command: "faultline check src/errors.ts src/governance.ts",
      description: "Fail CI on a breaking change or wider exposure"
    },
    { command: "faultline explain $ID app.log", description: "Follow an incident id to its root cause" }
  ]),
  Command.withSubcommands([audit, migrate, catalog, check, docs, ...logReaders, keygen])
)

const unused = Effect.die(new Error("The faultline command neither prompts nor spawns through this service."))

/** The parser's types ask for a whole platform, and @effect/platform-node needs Node 22. It uses only the arguments and the width. */
const platform = Layer.mergeAll(
  Stdio.layerTest({ args: Effect.sync(() => process.argv.slice(2)) }),
  Layer.succeed(
    Terminal.Terminal,
    Terminal.make({
      columns: Effect.sync(() => process.stdout.columns ?? 0),
      rows: Effect.sync(() => process.stdout.rows ?? 0),
      display: (text) => Effect.sync(() => void process.stdout.write(text)),
      size: unused,
      readInput: unused,
      readLine: unused
    })
  ),
  Layer.succeed(
    ChildProcessSpawner.ChildProcessSpawner,
    ChildProcessSpawner.make(() => unused)
  ),
  FileSystem.layerNoop({}),
  Path.layer,
  CliConfig.layer({ builtIns: [GlobalFlag.Help, GlobalFlag.Version, GlobalFlag.Completions] })
)

/**
 * The command's own failures print only their message. It covers their fields, and an incident id is of no
 * use without a log.
 */
const boundary = Layer.succeed(CliBoundary.CliBoundary, {
  format: (exposure, presentation) => {
    const { audience, problem } = exposure
    const isPlain = problem.code.startsWith("faultline.") && presentation.format === "text"
    return formatCli(isPlain ? { audience, problem } : exposure, presentation)
  }
})

const { color, width = 80 } = detectTerminal(process.stdout, process.env)
const { formatHelpDoc, ...formatter } = CliOutput.defaultFormatter({ colors: color })
const help = CliOutput.layer({
  ...formatter,
  formatHelpDoc: (doc) => fitHelp(formatHelpDoc(doc), width)
})

const layer = Layer.mergeAll(platform, boundary, help)

CliBoundary.runMain(Command.run(faultline, { version: manifest.version }), { layer })
