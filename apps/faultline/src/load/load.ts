/** Loads the user's modules in a child process, and defines the messages that the two processes exchange. */
import type { Audience } from "#core/labels"
import * as Effect from "effect/Effect"
import { fork } from "node:child_process"
import { extname } from "node:path"
import { fileURLToPath } from "node:url"
import type { Lock } from "../catalog/Lock.ts"
import type { Finding, Place } from "../check/Finding.ts"
import { BadCatalog, type FileFailure, ModuleFailed, NoInput } from "../failures.ts"
import { expand, isCovered, shortPath } from "../io/expand.ts"
import type { Topic } from "../site/Topic.ts"

export interface LoadOptions {
  readonly modules: ReadonlyArray<string>
  readonly exclude: ReadonlyArray<string>
  readonly conditions: ReadonlyArray<string>
  /** Chooses among several exported layers. */
  readonly service: string | undefined
  readonly withoutPolicy: boolean
  /** In seconds, for each module. */
  readonly timeout: number
}

export interface Request extends Pick<LoadOptions, "conditions" | "service" | "withoutPolicy"> {
  readonly files: ReadonlyArray<string>
  /** Asks for the documentation that this audience may read. */
  readonly audience: Audience | undefined
  /** Whether to compile the modules, since Node could not import them as they are. */
  readonly compile: boolean
}

/** All that the commands need to know of the code, as plain data. */
export interface Survey {
  readonly lock: Lock
  /** Where each code and each operation is declared. */
  readonly places: ReadonlyMap<string, Place>
  /** What is wrong with the code itself, whatever the lock file says. */
  readonly findings: ReadonlyArray<Finding>
  readonly topics: ReadonlyArray<Topic>
}

export type Outcome =
  | { readonly faultline: "surveyed"; readonly survey: Survey }
  | { readonly faultline: "refused"; readonly fault: string }
  | { readonly faultline: "failed"; readonly file: string; readonly fault: string; readonly retry: boolean }

/** The user's modules may call `process.send` too. The member `faultline` tells our messages from theirs. */
export type Message = Outcome | { readonly faultline: "loading"; readonly file: string }

/** The script that loads the user's modules. It is beside this file, in the sources and in the bundle. */
const loader = fileURLToPath(new URL(`./loader${extname(import.meta.url)}`, import.meta.url))

/** The export conditions that this process runs with. */
const ownConditions = (): ReadonlyArray<string> =>
  [
    ...`${process.execArgv.join(" ")} ${process.env.NODE_OPTIONS ?? ""}`.matchAll(
      /(?:^|\s)(?:-C|--conditions)[=\s]+"?([^\s"]+)/g
    )
  ].map(([, name]) => name as string)

const ask = (request: Request, timeout: number): Effect.Effect<Outcome> =>
  Effect.acquireUseRelease(
    Effect.sync(() =>
      fork(loader, {
        execArgv: request.conditions.map((name) => `--conditions=${name}`),
        serialization: "advanced",
        stdio: ["ignore", "ignore", "pipe", "ipc"]
      })
    ),
    (child) =>
      Effect.callback<Outcome>((resume) => {
        let file = request.files[0] ?? ""
        let stderr = ""
        const end = (outcome: Outcome): void => {
          clearTimeout(timer)
          resume(Effect.succeed(outcome))
        }
        const fail = (fault: string): void => {
          const words = stderr.trim() === "" ? "" : ` It wrote: ${stderr.trim().replace(/\s+/g, " ")}`
          end({ faultline: "failed", file, fault: fault + words, retry: false })
        }
        const timer = setTimeout(
          () => fail(`it was still loading after ${timeout} s. If it is only slow, raise --timeout.`),
          timeout * 1000
        )
        child.stderr?.setEncoding("utf8").on("data", (text: string) => (stderr = (stderr + text).slice(-500)))
        child.on("error", (error) => fail(error.message))
        child.on("close", (code, signal) =>
          fail(`it ended the process with ${signal ?? `exit code ${code}`}.`)
        )
        child.on("message", (message: Message | null) => {
          if (message?.faultline === "loading") {
            file = message.file
            timer.refresh()
          } else if (message?.faultline !== undefined) end(message)
        })
        child.send(request)
        return Effect.sync(() => clearTimeout(timer))
      }),
    (child) =>
      Effect.sync(() => {
        child.kill("SIGKILL")
        child.stderr?.destroy()
      })
  )

const isModule = (file: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(file) && !/\.(d|test|test-d|spec|bench)\.[cm]?[jt]sx?$/.test(file)

/** Loads the modules in a process of their own, and gives what they declare. */
export const load = Effect.fnUntraced(function* (
  options: LoadOptions,
  audience?: Audience
): Effect.fn.Return<Survey, BadCatalog | ModuleFailed | FileFailure> {
  const files = (yield* expand(options.modules, isModule))
    .filter((file) => !/\.d\.[cm]?ts$/.test(file) && !isCovered(file, options.exclude))
    .map(shortPath)
  if (files.length === 0) return yield* new NoInput({ fault: "No module is left after --exclude." })
  const conditions = [...options.conditions, ...ownConditions()]
  const { service, withoutPolicy } = options
  const request = { files, conditions, service, withoutPolicy, audience }
  let outcome = yield* ask({ ...request, compile: false }, options.timeout)
  // In a new process, or a module that both ways load would declare its reasons twice.
  if (outcome.faultline === "failed" && outcome.retry)
    outcome = yield* ask({ ...request, compile: true }, options.timeout)
  if (outcome.faultline === "surveyed") return outcome.survey
  return yield* outcome.faultline === "refused"
    ? new BadCatalog({ fault: outcome.fault })
    : new ModuleFailed({ file: outcome.file, fault: outcome.fault })
})
