import { details, type Detail } from "../format/text/RenderOptions.ts"
import type { Format, Mode } from "./Options.ts"
import type { Environment } from "./terminal.ts"

/** What the person at the terminal asked for. It beats the program's options. */
export interface Wishes {
  readonly detail?: Detail
  readonly format?: Format
  readonly mode?: Mode
}

export interface Asked {
  readonly wishes: Wishes
  /** One sentence for each value that is not valid. */
  readonly faults: ReadonlyArray<string>
}

const choices: { readonly [Name in keyof Wishes]-?: ReadonlyArray<Required<Wishes>[Name]> } = {
  detail: details,
  format: ["text", "json"],
  mode: ["development", "production"]
}

export const flags: ReadonlyArray<{
  readonly wish: keyof Wishes
  readonly name: string
  readonly choices: ReadonlyArray<string>
  readonly description: string
}> = [
  { wish: "detail", name: "error-detail", choices: choices.detail, description: "How much a failure shows" },
  { wish: "format", name: "error-format", choices: choices.format, description: "How a failure is printed" }
]

const variables = { detail: "FAULTLINE_DETAIL", format: "FAULTLINE_FORMAT", mode: "FAULTLINE_MODE" } as const

type Given = readonly [wish: keyof Wishes, source: string, value: string | undefined]

const check = (given: ReadonlyArray<Given>): Asked => {
  const wishes: Record<string, string> = {}
  const faults: Array<string> = []
  for (const [wish, source, value] of given) {
    const choice = choices[wish].find((each) => each === value)
    if (choice === undefined) faults.push(`${source} must be one of: ${choices[wish].join(", ")}.`)
    else wishes[wish] = choice
  }
  return { wishes, faults }
}

export const readVariables = (env: Environment): Asked =>
  check(
    (["detail", "format", "mode"] as const)
      .map((wish): Given => [wish, variables[wish], env[variables[wish]]])
      .filter(([, , value]) => value)
  )

/** Takes Faultline's flags out of the arguments. What follows `--` is never a flag. */
export const readFlags = (args: ReadonlyArray<string>): Asked & { readonly rest: ReadonlyArray<string> } => {
  const end = args.includes("--") ? args.indexOf("--") : args.length
  const given: Array<Given> = []
  const rest: Array<string> = []
  for (let index = 0; index < args.length; index++) {
    const arg = args[index] ?? ""
    const flag = flags.find(({ name }) => arg === `--${name}` || arg.startsWith(`--${name}=`))
    if (flag === undefined || index > end) rest.push(arg)
    else {
      const source = `--${flag.name}`
      given.push([flag.wish, source, arg === source ? args[++index] : arg.slice(source.length + 1)])
    }
  }
  return { ...check(given), rest }
}
