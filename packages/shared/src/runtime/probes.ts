/** Checks at start-up that Effect still behaves as the guards need it to. Each major lists its own in `effect-internals/probes.ts`. */
import { orUndefined } from "#core/values"
import { effectVersion } from "#port/version"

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
