/** The probes that read the same on both majors. */
import { isCause, isRedacted } from "#core/values"
import { host } from "#port/host"
import * as Cause from "effect/Cause"
import * as Config from "effect/Config"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { Confidential } from "../Sensitivity.ts"
import { configReads } from "./configSecrets.ts"
import type { Probe } from "./probes.ts"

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
