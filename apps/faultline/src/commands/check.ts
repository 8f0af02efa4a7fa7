import { existsSync } from "node:fs"
import { resolve } from "node:path"
import * as Command from "effect/cli/Command"
import * as Effect from "effect/Effect"
import { readLock } from "../catalog/read.ts"
import { compare, compareServices, type Service } from "../check/compare.ts"
import type { Finding } from "../check/Finding.ts"
import { annotation, findingLines } from "../check/present.ts"
import { BadUsage, CheckFailed, NoInput } from "../failures.ts"
import { expand } from "../io/expand.ts"
import { count, print, printJson } from "../io/output.ts"
import { load, type LoadOptions } from "../load/load.ts"
import { expectPolicy } from "./catalog.ts"
import { json, loading, lock, modules, repeated, toggle } from "./parameters.ts"

interface Options extends LoadOptions {
  readonly lock: string
  readonly against: ReadonlyArray<string>
  readonly allow: ReadonlyArray<string>
  readonly strict: boolean
  readonly github: boolean
  readonly json: boolean
}

const checkCode = Effect.fnUntraced(function* (options: Options) {
  if (!existsSync(options.lock)) {
    const fault = `${options.lock} does not exist. Write it with \`faultline catalog\` and commit it, or name it with --lock.`
    return yield* new NoInput({ fault })
  }
  const locked = yield* readLock(options.lock)
  const survey = yield* load(options)
  yield* expectPolicy(locked.lock, survey, options)
  const { findings, lock, places } = survey
  const isAllowed = ({ code, field, rule }: Finding): boolean =>
    rule === "secret-exposed" && options.allow.includes(`${code}:${field}`)
  const service: Service = { lock, placeOf: (code) => places.get(code) ?? { file: options.lock } }
  return {
    service,
    findings: [...findings.filter((each) => !isAllowed(each)), ...compare(locked, lock, places)]
  }
})

const run = Effect.fnUntraced(function* (options: Options) {
  const hasCode = options.modules.length > 0
  const files = (yield* expand(options.against, (file) => file.endsWith(".lock.json"))).filter(
    (file) => !hasCode || resolve(file) !== resolve(options.lock)
  )
  if (!hasCode && files.length < 2) {
    const fault =
      "Name the modules to check, or at least two lock files with --against. See `faultline check --help`."
    return yield* new BadUsage({ fault })
  }
  const others = (yield* Effect.forEach(files, readLock)).map(({ file, lineOf, lock }): Service => ({
    lock,
    placeOf: (code) => ({ file, line: lineOf(code) })
  }))
  const own = hasCode ? yield* checkCode(options) : undefined
  const services = own === undefined ? others : [...others, own.service]
  const all = [...(own?.findings ?? []), ...compareServices(services)]
  const errors = all.filter(({ severity }) => severity === "error")
  const warnings = all.filter(({ severity }) => severity === "warning")
  const findings = [...errors, ...warnings]
  const ok = (options.strict ? findings : errors).length === 0
  const reasons = services.reduce((sum, service) => sum + service.lock.reasons.size, 0)
  const summary = `${count(errors.length, "error")} and ${count(warnings.length, "warning")}`
  const isOnGithub = options.github || process.env.GITHUB_ACTIONS === "true"
  const root = process.env.GITHUB_WORKSPACE ?? "."

  yield* options.json
    ? printJson({ ok, reasons, errors: errors.length, warnings: warnings.length, findings })
    : print([
        ...findings.flatMap(findingLines),
        ...(isOnGithub ? findings.map((each) => annotation(each, root)) : []),
        `Checked ${count(reasons, "reason")}${services.length > 1 ? ` of ${services.length} services` : ""}: ${summary}.`
      ])
  if (!ok) return yield* new CheckFailed({ summary })
})

export const check = Command.make(
  "check",
  {
    modules: modules(0),
    lock,
    against: repeated("against", "glob", "Other services' lock files, whose codes must agree"),
    allow: repeated("allow", "code:field", "An exposed field that only looks like a secret"),
    strict: toggle("strict", "Fail on warnings too, such as a lock file that is behind"),
    github: toggle("github", "Also print GitHub annotations. It is on in GitHub Actions"),
    ...loading,
    json
  },
  run
).pipe(
  Command.withDescription(
    "Compare the code with the lock file, and exit 1 on a breaking change or wider exposure"
  ),
  Command.withExamples([
    { command: "faultline check src/errors.ts src/governance.ts", description: "The gate for CI" },
    {
      command: "faultline check --against 'services/*/faultline.lock.json'",
      description: "Check several services' lock files against each other"
    }
  ])
)
