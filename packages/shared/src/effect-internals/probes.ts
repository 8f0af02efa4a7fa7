/** Checks at start-up that the installed Effect behaves as the guards and the journal need it to. */
import { stateOf } from "#core/context"
import { isCause, isRedacted, orUndefined, processWide } from "#core/values"
import { hookFailures } from "#port/cause"
import { catchCause, currentFiber, effectVersion, withFiber } from "#port/effect"
import { host } from "#port/host"
import * as Cause from "effect/Cause"
import * as Config from "effect/Config"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { reportIn } from "../runtime/report.ts"
import { CurrentSettings, defaults } from "../runtime/settings.ts"
import { Confidential } from "../Sensitivity.ts"
import { configReads } from "./configSecrets.ts"

/** What Faultline must be able to do, and a real attempt at it. A probe that throws has failed. */
export type Probe = readonly [what: string, holds: () => boolean]

export const unsupported = (what: string): Error =>
  new Error(
    `Faultline cannot ${what} on Effect ${effectVersion() ?? "of this version"}, so secrets could get out. ` +
      "Upgrade Faultline, or go back to the version of Effect that you had before."
  )

const passed = new WeakSet<Probe>()

/** Throws for the first probe that fails. One that has passed is not run again. */
export const requireProbes = (probes: ReadonlyArray<Probe>): void => {
  for (const probe of probes) {
    const [what, holds] = probe
    if (!passed.has(probe) && orUndefined(holds) !== true) throw unsupported(what)
    passed.add(probe)
  }
}

const seesConfig = (): boolean => {
  const before = configReads()
  Effect.runSyncExit(Config.succeed(0))
  return configReads() > before
}

const readsClassLabels = (): boolean => {
  const Card = Schema.Class<object>("faultline/Probe")({ number: Confidential(Schema.String) })
  const shape = host.shapeOf?.(Reflect.construct(Card, [{ number: "" }]) as object)
  return JSON.stringify(shape).includes("confidential")
}

const classLabels: Probe = ["read the labels of a Schema class", readsClassLabels]

/** The first three probes are very cheap, so they run again for each layer. */
export const commonProbes = (): ReadonlyArray<Probe> => [
  ["recognise a Redacted value", () => isRedacted(Redacted.make(""))],
  ["recognise a Cause", () => isCause(Cause.empty)],
  ["see what Config reads", seesConfig],
  classLabels
]

/**
 * Checks the guards: it sends a made-up password to a test logger and tracer, and reads what they got. It
 * raises no error, since building a report would slow the start.
 */

const password = "c4n4ry"

const text = `probe://app:${password}@db`

/** Runs the effect with the password in a log span and in a log annotation. */
export const withProbePassword = <A, E>(effect: Effect.Effect<A, E>): Effect.Effect<A, E> =>
  Effect.annotateLogs(Effect.withLogSpan(effect, text), { text })

/** Puts the password in one log entry and in one span. */
export const logProbePassword: Effect.Effect<void> = /* @__PURE__ */ Effect.suspend(() =>
  Effect.withSpan(withProbePassword(Effect.logError(text)), text, { attributes: { text } })
)

/** Whether the expected number of records arrived, each with the text and none with the password. */
export const areScrubbed = (records: ReadonlyArray<string>, count: number): boolean =>
  records.length === count &&
  records.every((record) => record.includes("probe://") && !record.includes(password))

/** A failure gets the one that `mapError` replaced as its cause, and not one whose handler had ended. */
const findsCauses = (): boolean => {
  const failing = Effect.andThen(
    catchCause(Effect.fail("handled"), () => Effect.void),
    Effect.mapError(Effect.fail("dropped"), () => "raised")
  )
  const causes = Effect.map(Effect.exit(failing), (exit) =>
    stateOf(reportIn(exit, currentFiber())).failures[0].recovered?.causes.map(({ value }) => value)
  )
  const found = Effect.runSync(Effect.provideService(causes, CurrentSettings, { ...defaults, journal: true }))
  return found?.join() === "dropped"
}

/** By Effect's `Exit` prototype, which stands for one copy of Effect. A second Faultline uses the hooks of the first. */
const working = /* @__PURE__ */ processWide("journals", () => new WeakMap<object, boolean>())

/** Whether the journal works. If it does not, the hooks are taken away, and the first call logs a warning. */
export const startJournal = (): Effect.Effect<boolean> => {
  const prototype = Object.getPrototypeOf(Exit.fail(undefined)) as object
  const known = working.get(prototype)
  if (known !== undefined) return Effect.succeed(known)
  const unhook = Effect.runSync(withFiber((fiber) => Effect.succeed(hookFailures(fiber))))
  const isWorking = orUndefined(findsCauses) === true
  working.set(prototype, isWorking)
  if (isWorking) return Effect.succeed(true)
  unhook()
  const warning =
    `Faultline's journal does not work on Effect ${effectVersion() ?? "of this version"}, so reports lack the ` +
    "causes that the code drops. Upgrade Faultline, or pass `journal: false` to Governance.layer."
  return Effect.as(Effect.logWarning(warning), false)
}
