/** Turns an exposure or a usage error into text for the terminal. */
import {
  type Exposure,
  kinds,
  type Problem,
  type RenderOptions,
  type Settings,
  toSnapshot
} from "../../model/index.ts"
import { detectTerminal, render, wrapText } from "../../render/index.ts"
import { makeScrubber } from "../../scrub/index.ts"
import { escapeControls, orUndefined, present } from "../../values/index.ts"
import { currentRuntime } from "./crash/machine.ts"
import { type Format, type Options, type Projection, readVariables, type UserOverrides } from "./Options.ts"

/** A command line that could not be understood. Without messages, it only asked for help. */
export interface Usage {
  readonly messages: ReadonlyArray<string>
  /** The command and its subcommands, where they are known. */
  readonly command?: ReadonlyArray<string> | undefined
}

/** `EX_USAGE` in sysexits.h. */
export const usageExitCode = 64

/** A parser's messages quote what the user typed, which may be a credential, and stderr is often kept. */
const usageProblem = ({ command, messages }: Usage, settings: Settings): Problem => {
  const { grpcCode, status } = kinds.invalid_argument
  const sentences = messages.map((message) => message.trim().replace(/(?<![.?!])$/, "."))
  return {
    code: "usage",
    kind: "invalid_argument",
    title: "The command line is not valid",
    status,
    grpcCode,
    exitCode: usageExitCode,
    retryable: false,
    detail: makeScrubber(settings.scrub, new Set())(sentences.join(" "), settings.limits.string),
    ...(command && { hints: [`Run \`${[...command, "--help"].join(" ")}\` to see the usage.`] })
  }
}

/**
 * Where the rest of a report went, and how the user can pass it on. You need it to write your own crash
 * message, in a replacement of `CliBoundary.CliBoundary`.
 */
export interface Referral {
  /** True for a bug, and false for a failure that is only masked for this audience. */
  readonly isBug: boolean
  /** The report file, unless it could not be written. */
  readonly file?: string | undefined
  /** A prefilled issue link, or the address that the program gave. */
  readonly reportTo?: string | undefined
  /** Lines that are safe to publish. They are present when neither a file nor the exposure holds the report. */
  readonly facts?: ReadonlyArray<string> | undefined
}

/**
 * How to print, once the options, the user's flags and the terminal have been combined. You need it to type
 * the second argument of `format`, in a replacement of `CliBoundary.CliBoundary`.
 */
export interface Presentation {
  readonly format: Format
  readonly render: RenderOptions
  /** The program's name, if `Governance.layer` gave one. */
  readonly program?: string | undefined
  readonly referral?: Referral | undefined
}

export type Formatter = (exposure: Exposure, presentation: Presentation) => Projection

/** Paths and links stand alone and unwrapped, so that they can be copied. */
const referralLines = (
  { facts, file, isBug, reportTo }: Referral,
  fit: (line: string) => ReadonlyArray<string>
): ReadonlyArray<string> => [
  ...(file === undefined
    ? ["The report could not be saved to a file.", ...(facts ?? []).flatMap((fact) => fit(`  ${fact}`))]
    : ["A report was saved in a file that only you can read:", `  ${file}`]),
  ...(reportTo === undefined
    ? [`${isBug ? "Please" : "If this goes on,"} send the report to the program's authors.`]
    : [`${isBug ? "Please" : "If this goes on,"} report it here:`, `  ${reportTo}`]),
  "Nothing has been sent."
]

const apology = ({ incident }: Exposure, program: string | undefined): string =>
  `Sorry, ${program ?? "this program"} crashed. This is a bug (incident ${incident}).`

export const formatCli: Formatter = (exposure, { format, program, referral, render: options }) => {
  const { exitCode } = exposure.problem
  if (format === "json") {
    const snapshot = toSnapshot(exposure)
    return { exitCode, text: escapeControls(JSON.stringify(referral ? { ...snapshot, referral } : snapshot)) }
  }
  if (referral === undefined) return { exitCode, text: render(exposure, options).trimEnd() }
  const isBrief = referral.isBug && exposure.failures === undefined
  const fit = (line: string): ReadonlyArray<string> =>
    wrapText(escapeControls(line), options.width || undefined)
  const head = isBrief ? fit(apology(exposure, program)) : [render(exposure, options).trimEnd()]
  return { exitCode, text: [...head, "", ...referralLines(referral, fit).map(escapeControls)].join("\n") }
}

/** Everything that decides how a failure is shown. */
export interface CliContext {
  readonly options: Options
  readonly flags: UserOverrides
  readonly formatter: Formatter
}

export const overridesOf = ({ flags }: CliContext): UserOverrides => ({
  ...readVariables(process.env).overrides,
  ...flags
})

export const isJson = (context: CliContext): boolean =>
  (overridesOf(context).format ?? context.options.format) === "json"

/** Whether the whole report was asked for, in place of a short message. */
export const wantsAll = (context: CliContext): boolean =>
  overridesOf(context).detail !== undefined || isJson(context)

/** The application's formatter may throw, or give something that no process can exit with. */
const tryFormatter = (formatter: Formatter, ...input: Parameters<Formatter>): Projection | undefined =>
  orUndefined(() => {
    const { exitCode, text } = formatter(...input)
    const isValid = typeof text === "string" && Number.isInteger(exitCode) && exitCode >= 0 && exitCode < 256
    return isValid ? { exitCode, text } : undefined
  })

export interface CliOutput {
  readonly exposure: Exposure
  readonly isCrash?: boolean | undefined
  readonly referral?: Referral | undefined
}

/** Formats the output. In order of precedence: the user's flags and variables, the options, `Governance.layer`, the terminal. */
export const show = (
  { exposure, isCrash, referral }: CliOutput,
  settings: Settings,
  context: CliContext
): Projection => {
  const { color, detail, indent, links, root, unicode, versions, width } = context.options
  const runtime = currentRuntime()
  const presentation: Presentation = {
    format: isJson(context) ? "json" : "text",
    render: {
      ...detectTerminal(process.stderr, process.env),
      root: orUndefined(() => process.cwd()),
      versions: { [runtime.name]: runtime.version },
      ...present<RenderOptions>(settings.render),
      ...present<RenderOptions>({ color, indent, links, root, unicode, versions, width }),
      detail:
        overridesOf(context).detail ?? detail ?? (isCrash ? "full" : (settings.render.detail ?? "medium"))
    },
    program: settings.service?.name,
    referral
  }
  const { exitCode, text } =
    tryFormatter(context.formatter, exposure, presentation) ?? formatCli(exposure, presentation)
  const faults = presentation.format === "text" ? readVariables(process.env).faults : []
  return { exitCode, text: [text, ...faults].join("\n") }
}

export const showUsage = (usage: Usage, settings: Settings, context: CliContext): Projection =>
  usage.messages.length === 0
    ? { exitCode: 0, text: "" }
    : show({ exposure: { audience: "owner", problem: usageProblem(usage, settings) } }, settings, context)
