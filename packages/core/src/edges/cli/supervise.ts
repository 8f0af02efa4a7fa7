/** Runs a program as the whole process: signals, uncaught errors and the exit. */
import { errorMonitor, type EventEmitter } from "node:events"
import { type Report, stateOf } from "../../context/index.ts"
import { openIncident } from "../../expose/index.ts"
import { defaultLimits, kinds } from "../../model/index.ts"
import { orUndefined, peek } from "../../values/index.ts"
import { asCrash, conclude, lastResort, merge, type Parser, usageIn } from "./conclude.ts"
import { type CliContext, type Formatter, isJson, showUsage, type Usage } from "./format.ts"
import { type Options, type Projection, readFlags } from "./Options.ts"

/** A program on some version of Effect. `run` and `close` resolve with a failed `Exit`, or with `undefined` on success. */
export interface Program extends Parser {
  /** Builds the layer, then runs the effect. */
  readonly run: () => Promise<unknown>
  readonly interrupt: () => void
  /** Releases the layer. */
  readonly close: () => Promise<unknown>
  /** The report of any value, under the layer's settings once it is built. */
  readonly reportOf: (failure: unknown) => Report
  /** Gives the report an incident id, and records it. */
  readonly record: (report: Report) => Promise<Report>
  readonly formatter: () => Formatter
}

type Handler = (error: unknown) => void

interface Hooks {
  readonly handlers: Array<Handler>
  readonly listener: Handler
}

const HooksKey: unique symbol = Symbol.for("faultline/crashHooks")

const events = ["uncaughtException", "unhandledRejection"] as const

/**
 * A failed write to stderr has nowhere to be reported. Without a listener it would be a crash, whose report
 * would fail again.
 */
const ignore = (): void => {}

/**
 * Hands uncaught exceptions and unhandled rejections to the handler, until the result is called.
 * Only the latest handler is called, across installed copies too, so a crash is reported once.
 */
export const onCrash = (handle: Handler): (() => void) => {
  const shared: typeof process & { [HooksKey]?: Hooks } = process
  const hooks: Hooks = (shared[HooksKey] ??= {
    handlers: [],
    listener: (error) => hooks.handlers.at(-1)?.(error)
  })
  const { handlers, listener } = hooks
  const own: Handler = (error) => handle(error)
  if (handlers.push(own) === 1) for (const event of events) process.on(event, listener)
  process.stderr.on("error", ignore)
  return () => {
    if (!handlers.includes(own)) return
    handlers.splice(handlers.indexOf(own), 1)
    process.stderr.off("error", ignore)
    if (handlers.length === 0) for (const event of events) process.off(event, listener)
  }
}

/** Resolves once the stream has taken the text and all before it, or can take no more. */
const flush = (stream: NodeJS.WriteStream, text: string): Promise<void> =>
  new Promise((resolve) => {
    stream.once("error", () => resolve())
    if (stream.writableEnded && !stream.writableFinished) stream.once("finish", resolve)
    else stream.write(text, () => resolve())
  })

const print = (text: string): Promise<void> => flush(process.stderr, text === "" ? "" : `${text}\n`)

/** Prints the text and exits. `process.exit` alone would drop what a slow pipe has not read yet. */
const printAndExit = async (exitCode: number, text: string): Promise<void> => {
  process.exitCode = exitCode
  await Promise.allSettled([print(text), flush(process.stdout, "")])
  try {
    process.exit(exitCode)
  } finally {
    // Reached only if an "exit" listener threw. Node does not call the listeners twice.
    process.exit(exitCode)
  }
}

export interface MainOptions extends Options {
  /** Whether `--error-detail` and `--error-format` are taken out of `process.argv`. The default is `true`. */
  readonly flags?: boolean | undefined
}

/** The exit code for each signal, which is 128 plus its number, as in a shell. */
const signals = { SIGINT: 130, SIGTERM: 143 } as const
const brokenPipe = 141

/** How long finalizers may take after a crash, which may have broken what they wait for. */
const graceMillis = 5000

const takeFlags = ({ flags }: MainOptions): ReturnType<typeof readFlags> => {
  const taken = readFlags(flags === false ? [] : process.argv.slice(2))
  if (flags !== false) process.argv.splice(2, Infinity, ...taken.rest)
  return taken
}

/**
 * Runs a program as the whole process: signals, crashes, one report and the exit code.
 * `makeProgram` receives a way to print a usage error at once. `crashed` is what was thrown before the start.
 */
export const supervise = (
  makeProgram: (printUsage: (usage: Usage) => Promise<void>) => Program,
  options: MainOptions,
  crashed: ReadonlyArray<unknown> = []
): void => {
  const flags = takeFlags(options)
  const context = (): CliContext => ({ options, flags: flags.overrides, formatter: program.formatter() })
  const usageOutput = (usage: Usage): Projection =>
    orUndefined(() => showUsage(usage, stateOf(program.reportOf(undefined)).settings, context())) ??
    lastResort(undefined, options)
  const program = makeProgram((usage) => print(usageOutput(usage).text))

  const crashes = [...crashed]
  let report: Report | undefined
  let signalCode: number | undefined
  let outputError: unknown
  let isForced = false
  let phase: "running" | "closing" | "succeeded" | "exiting" = "running"
  const keepAlive = setInterval(() => {}, 2 ** 31 - 1)

  /** Adds a step's failure, and the crashes so far, to the report. */
  const gather = (failure?: unknown): void => {
    const own = failure === undefined ? [] : [program.reportOf(failure)]
    const uncaught = crashes.splice(0).map((error) => asCrash(program.reportOf(error)))
    report = merge([...(report ? [report] : []), ...own, ...uncaught])
  }

  const record = async (): Promise<void> => {
    if (report === undefined || stateOf(report).incident !== undefined || usageIn(report, program)) return
    const recording = report
    const recorded = await program.record(recording)
    if (report === recording) report = recorded
  }

  const output = (): Projection => {
    gather()
    if (report === undefined) {
      const text = isForced && !isJson(context()) ? "Stopped before the clean-up had finished." : ""
      return { exitCode: kinds.cancelled.exitCode, text }
    }
    report = openIncident(report, "cli", Date.now())
    return conclude(report, program, context())
  }

  /** Ends the process with what is known by now. Whatever happens later, this is the only message. */
  const finish = (): void => {
    if (phase === "exiting") return
    phase = "exiting"
    const { exitCode, text } = orUndefined(output) ?? lastResort(report, options)
    void printAndExit(signalCode === brokenPipe && report ? exitCode : (signalCode ?? exitCode), text)
  }

  const stop = (): void => {
    if (phase === "running") program.interrupt()
    else if (phase === "succeeded") {
      phase = "closing"
      gather()
      record().then(finish, finish)
    }
  }

  const onSignal = (signal: keyof typeof signals): void => {
    isForced = signalCode !== undefined || phase === "exiting"
    signalCode ??= signals[signal]
    if (!isForced) return stop()
    // A reader that never reads must not keep the process either.
    setTimeout(() => process.exit(signalCode), phase === "exiting" ? 0 : 1000)
    finish()
  }

  for (const signal of Object.keys(signals)) process.on(signal, onSignal)
  const stdout: EventEmitter = process.stdout
  stdout.on(errorMonitor, (error: unknown) => (outputError = error))
  onCrash((error) => {
    if (phase === "exiting") return
    // The reader of stdout has left, as `head` does. That is no fault of the program.
    if (error === outputError && peek(error, "code") === "EPIPE") signalCode ??= brokenPipe
    // A timer that throws every millisecond must not fill the memory while finalizers run.
    else if (crashes.length < defaultLimits.failures && !crashes.includes(error)) crashes.push(error)
    grace ??= setTimeout(finish, graceMillis)
    stop()
  })
  let grace = crashes.length > 0 ? setTimeout(finish, graceMillis) : undefined

  const main = async (): Promise<void> => {
    const failure = await program.run()
    if (phase === "exiting") return
    phase = "closing"
    gather(failure)
    // The layer holds the loggers, so the record goes out before it is released.
    await record()
    gather(await program.close())
    await record()
    if (failure !== undefined || report !== undefined || signalCode !== undefined || crashes.length > 0)
      return finish()
    // Other work may keep the process alive. Its crashes are still reported; signals end it as usual.
    phase = "succeeded"
    clearInterval(keepAlive)
    for (const signal of Object.keys(signals)) process.off(signal, onSignal)
  }

  if (flags.faults.length > 0 && crashes.length === 0) {
    const { exitCode, text } = usageOutput({ messages: flags.faults })
    phase = "exiting"
    void printAndExit(exitCode, text)
  } else {
    main().catch((error: unknown) => {
      crashes.push(error)
      finish()
    })
  }
}
