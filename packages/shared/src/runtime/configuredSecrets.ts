import { configReads } from "#port/guards"
import * as Config from "effect/Config"
import * as Effect from "effect/Effect"

const unsupported =
  "Faultline cannot see what Config reads on this version of Effect, so configured secrets could reach the logs. " +
  "Install a version of Effect that is among Faultline's peer dependencies."

/** Runs a config, and dies if the hook that tells the scrubber of configured secrets did not see it. */
export const checkConfigHook: Effect.Effect<void> = /* @__PURE__ */ Effect.suspend(() => {
  const before = configReads()
  return Effect.flatMap(Effect.exit(Config.succeed(0)), () =>
    configReads() > before ? Effect.void : Effect.die(new Error(unsupported))
  )
})
