import { makeReport, occurrenceOf, type Report, stateOf } from "../../../context/index.ts"
import { originalsOf } from "../../../expose/index.ts"
import { defaultLimits, isKind, type Kind, kinds, type Problem } from "../../../model/index.ts"
import { orUndefined, peek } from "../../../values/index.ts"

/**
 * A crash that the user can fix. Its texts are constants, so no foreign text reaches the user through them.
 * You need it to type the `known` option of `CliBoundary.runMain`.
 */
export interface KnownProblem {
  /** Receives each original error of the report, unscrubbed. If it throws, it does not match. */
  readonly match: (error: unknown) => boolean
  readonly code: string
  /** It sets the exit code. */
  readonly kind: Kind
  readonly title: string
  readonly hints?: ReadonlyArray<string> | undefined
}

const hasSystemCode =
  (...codes: ReadonlyArray<unknown>) =>
  (error: unknown): boolean =>
    codes.includes(peek(error, "code")) && typeof peek(error, "syscall") === "string"

const portInUse: KnownProblem = {
  match: hasSystemCode("EADDRINUSE"),
  code: "system.port_in_use",
  kind: "unavailable",
  title: "The port is already in use",
  hints: ["Stop the program that is listening on it, or choose another port."]
}

const builtIn: ReadonlyArray<KnownProblem> = [
  portInUse,
  {
    match: (error) => peek(error, "_tag") === "ConfigError" && occurrenceOf(error) === undefined,
    code: "system.bad_config",
    kind: "config",
    title: "A setting is wrong",
    hints: ["Correct the setting, then try again."]
  },
  {
    // Linux reports a lack of file watchers as ENOSPC too, where freeing space would not help.
    match: (error) => hasSystemCode("ENOSPC", "EDQUOT")(error) && peek(error, "syscall") !== "watch",
    code: "system.disk_full",
    kind: "io",
    title: "The disk is full",
    hints: ["Free some space, then try again."]
  },
  {
    match: hasSystemCode("EACCES", "EPERM"),
    code: "system.permission_missing",
    kind: "permission_denied",
    title: "The system denied a permission",
    hints: ["Check that your account may use the file, directory or port."]
  }
]

export interface Explanation {
  readonly problem: Problem
  /** The original error that matched. */
  readonly error: unknown
}

/** The first known problem that any original error of the report matches. */
const explainOne = (report: Report, own: ReadonlyArray<KnownProblem>): Explanation | undefined => {
  const errors = Array.from(originalsOf(report), ({ value }) => value)
  for (const known of [...own, ...builtIn]) {
    const index = errors.findIndex((error) => orUndefined(() => known.match(error)) === true)
    if (index < 0) continue
    const error = errors[index]
    const kind = isKind(known.kind) ? known.kind : "internal"
    const { exitCode, grpcCode, status } = kinds[kind]
    const { code, hints, title } = known
    const port = known === portInUse ? peek(error, "port") : undefined
    const problem: Problem = {
      code,
      kind,
      title,
      status,
      grpcCode,
      exitCode,
      retryable: false,
      ...(typeof port === "number" && { detail: `Port ${port} is already in use` }),
      ...(hints && { hints })
    }
    return { problem, error }
  }
  return undefined
}

/** A known problem applies only if every failure matches one. Otherwise it would hide a bug that happened beside it. */
export const explain = (report: Report, own: ReadonlyArray<KnownProblem>): Explanation | undefined => {
  const state = stateOf(report)
  let first: Explanation | undefined
  for (const thrown of state.failures.slice(0, defaultLimits.failures)) {
    const explanation = explainOne(makeReport({ ...state, failures: [thrown] }), own)
    if (explanation === undefined) return undefined
    first ??= explanation
  }
  return first
}
