/** `faultline check`: its flags, the findings that `--allow` accepts, and its output. */
import * as Command from "effect/cli/Command"
import * as Effect from "effect/Effect"
import { existsSync } from "node:fs"
import { resolve } from "node:path"
import { readLockAt } from "../catalog/history.ts"
import { type LockFile, readLock } from "../catalog/read.ts"
import { compare, compareServices, type Service } from "../check/compare.ts"
import { type Finding, finding } from "../check/Finding.ts"
import { annotations, findingLines } from "../check/present.ts"
import { BadUsage, CheckFailed, NoInput } from "../failures.ts"
import { expand } from "../io/expand.ts"
import { count, fitted, print, printJson, remark } from "../io/output.ts"
import { load, type Survey } from "../load/load.ts"
import { expectPolicy } from "./catalog.ts"
import { github, json, loading, lock, modules, optional, repeated, toggle } from "./parameters.ts"

/** The `--allow` entry that would accept a finding, if there is one. */
const entryOf = ({ base, code, field, rule }: Finding): string | undefined => {
  const parts =
    base !== undefined
      ? [rule, code, field]
      : rule === "secret-exposed" || rule === "cause-exposed"
        ? [code, field]
        : undefined
  return parts?.filter(Boolean).join(":")
}

/** A finding against the base branch. The lock file has recorded the change already, so `catalog` cannot accept it. */
const againstBase = (found: Finding, base: string): Finding => {
  const entry = entryOf({ ...found, base }) ?? ""
  const quoted = /^[\w.:-]+$/.test(entry) ? entry : `'${entry}'`
  const undo = found.mend.replace(/\s*If it is meant.*/, "")
  return {
    ...found,
    base,
    message: `Since ${base}: ${found.message}`,
    mend: `${undo} If it is meant, pass \`--allow ${quoted}\`.`
  }
}

/** The findings that no entry accepts. An entry that accepts nothing is refused, since it would hide a later change. */
const withoutAllowed = (
  findings: ReadonlyArray<Finding>,
  allowed: ReadonlyArray<string>
): Effect.Effect<ReadonlyArray<Finding>, BadUsage> => {
  const possible = new Set(findings.flatMap((found) => entryOf(found) ?? []))
  const unused = allowed.filter((entry) => !possible.has(entry))
  if (unused.length === 0)
    return Effect.succeed(findings.filter((found) => !allowed.some((entry) => entry === entryOf(found))))
  const open = [...possible].filter((entry) => !allowed.includes(entry))
  const hint = open.length === 0 ? "" : ` These would match: ${open.slice(0, 10).join(", ")}.`
  const named = unused.map((entry) => `--allow ${entry}`).join(", ")
  return Effect.fail(new BadUsage({ fault: `No finding matches ${named}. Correct or remove it.${hint}` }))
}

const flags = {
  modules: modules(0),
  lock,
  base: optional("base", "ref", "Also compare with the lock file at this git branch, tag or commit"),
  against: repeated("against", "glob", "Other services' lock files, whose codes must agree"),
  allow: repeated("allow", "entry", "Accept one finding, as that finding says"),
  strict: toggle("strict", "Fail on warnings too, such as a lock file that is behind"),
  github,
  ...loading,
  json
}

type Options = Command.Command.Config.Infer<typeof flags>

/** What breaks or widens since the base. A change that the lock file on disk does not have yet is reported once. */
const sinceBase = (
  ref: string,
  base: LockFile | undefined,
  { lock, places }: Survey,
  { file, reported }: { readonly file: string; readonly reported: ReadonlyArray<Finding> }
): ReadonlyArray<Finding> => {
  if (base === undefined) return [againstBase(finding("no-base-lock", { file }, `${file} is new.`), ref)]
  const messages = new Set(reported.map(({ message }) => message))
  return compare({ ...base, lineOf: () => 1 }, lock, places)
    .filter(({ message, severity }) => severity === "error" && !messages.has(message))
    .map((found) => againstBase(found, ref))
}

const checkCode = Effect.fnUntraced(function* (options: Options) {
  if (!existsSync(options.lock)) {
    const fault = `${options.lock} does not exist. Write it with \`faultline catalog\` and commit it, or name it with --lock.`
    return yield* new NoInput({ fault })
  }
  const locked = yield* readLock(options.lock)
  const ref = options.base
  const base = ref === undefined ? undefined : yield* readLockAt(ref, options.lock)
  const survey = yield* load(options)
  yield* expectPolicy(locked.lock, survey, options)
  const { findings, lock, places } = survey
  if (lock.operations !== undefined && locked.lock.operations === undefined)
    yield* remark([
      `${options.lock} does not have the errors of endpoints and rpcs yet. Run \`faultline catalog\` to add them.`
    ])
  const reported = compare(locked, lock, places)
  const recorded = ref === undefined ? [] : sinceBase(ref, base, survey, { file: options.lock, reported })
  const service: Service = { lock, placeOf: (code) => places.get(code) ?? { file: options.lock } }
  return { service, findings: [...findings, ...reported, ...recorded] }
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
  if (!hasCode && options.base !== undefined)
    return yield* new BadUsage({ fault: "--base compares code with a lock file, so name the modules too." })
  const others = (yield* Effect.forEach(files, readLock)).map(({ file, lineOf, lock }): Service => ({
    lock,
    placeOf: (code) => ({ file, line: lineOf(code) })
  }))
  const own = hasCode ? yield* checkCode(options) : undefined
  const services = own === undefined ? others : [...others, own.service]
  const all = yield* withoutAllowed([...(own?.findings ?? []), ...compareServices(services)], options.allow)
  const errors = all.filter(({ severity }) => severity === "error")
  const warnings = all.filter(({ severity }) => severity === "warning")
  const findings = [...errors, ...warnings]
  const ok = (options.strict ? findings : errors).length === 0
  const reasons = services.reduce((sum, service) => sum + service.lock.reasons.size, 0)
  const summary = `${count(errors.length, "error")} and ${count(warnings.length, "warning")}`
  const operations = own?.service.lock.operations?.size ?? 0
  const scope =
    (services.length > 1 ? ` of ${services.length} services` : "") +
    (operations > 0 ? ` and ${count(operations, "operation")}` : "")

  yield* options.json
    ? printJson({ ok, reasons, errors: errors.length, warnings: warnings.length, findings })
    : print([
        ...findings.flatMap(findingLines),
        ...annotations(findings, options.github),
        ...fitted([`Checked ${count(reasons, "reason")}${scope}: ${summary}.`], process.stdout)
      ])
  if (!ok) return yield* new CheckFailed({ summary })
})

export const check = Command.make("check", flags, run).pipe(
  Command.withDescription(
    "Compare the code with the lock file, and exit 1 on a breaking change or wider exposure"
  ),
  Command.withExamples([
    { command: "faultline check src/errors.ts src/governance.ts", description: "The gate for CI" },
    {
      command: "faultline check src --base origin/main",
      description: "Also show the changes that this branch has written to the lock file"
    },
    {
      command: "faultline check --against 'services/*/faultline.lock.json'",
      description: "Check several services' lock files against each other"
    }
  ])
)
