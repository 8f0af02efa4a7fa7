import { currentRuntime, orUndefined } from "../crash/machine.ts"
import type { Exposure } from "../policy/Exposure.ts"
import type { Settings } from "../settings/Settings.ts"
import { formatCli, type Formatter, type Presentation, type Referral } from "./format.ts"
import type { Options, Projection } from "./Options.ts"
import { detectTerminal } from "./terminal.ts"
import { type Usage, usageProblem } from "./usage.ts"
import { readVariables, type Wishes } from "./wishes.ts"

/** Everything that has a say in how a failure is shown. */
export interface Stage {
  readonly options: Options
  readonly flags: Wishes
  readonly formatter: Formatter
}

export const wishesOf = ({ flags }: Stage): Wishes => ({ ...readVariables(process.env).wishes, ...flags })

export const isJson = (stage: Stage): boolean => (wishesOf(stage).format ?? stage.options.format) === "json"

/** Whether a short form must give way to the whole report. */
export const wantsAll = (stage: Stage): boolean => wishesOf(stage).detail !== undefined || isJson(stage)

const given = (record: object): object =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined))

/** The application's formatter may throw, or give something that no process can exit with. */
const attempt = (formatter: Formatter, ...input: Parameters<Formatter>): Projection | undefined =>
  orUndefined(() => {
    const { exitCode, text } = formatter(...input)
    const isValid = typeof text === "string" && Number.isInteger(exitCode) && exitCode >= 0 && exitCode < 256
    return isValid ? { exitCode, text } : undefined
  })

export interface Scene {
  readonly exposure: Exposure
  readonly isCrash?: boolean | undefined
  readonly referral?: Referral | undefined
}

/** Formats a scene. The user's wishes beat the options, which beat `Governance.layer`, which beats the terminal. */
export const show = (
  { exposure, isCrash, referral }: Scene,
  settings: Settings,
  stage: Stage
): Projection => {
  const { color, detail, indent, links, root, unicode, versions, width } = stage.options
  const runtime = currentRuntime()
  const presentation: Presentation = {
    format: isJson(stage) ? "json" : "text",
    render: {
      ...detectTerminal(process.stderr, process.env),
      root: orUndefined(() => process.cwd()),
      versions: { [runtime.name]: runtime.version },
      ...given(settings.render),
      ...given({ color, indent, links, root, unicode, versions, width }),
      detail: wishesOf(stage).detail ?? detail ?? (isCrash ? "full" : (settings.render.detail ?? "medium"))
    },
    program: settings.service?.name,
    referral
  }
  const { exitCode, text } =
    attempt(stage.formatter, exposure, presentation) ?? formatCli(exposure, presentation)
  const faults = presentation.format === "text" ? readVariables(process.env).faults : []
  return { exitCode, text: [text, ...faults].join("\n") }
}

export const showUsage = (usage: Usage, settings: Settings, stage: Stage): Projection =>
  usage.messages.length === 0
    ? { exitCode: 0, text: "" }
    : show({ exposure: { audience: "owner", problem: usageProblem(usage, settings) } }, settings, stage)
