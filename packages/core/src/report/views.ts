/** What the public `Report` module shows of a report. */
import { render } from "../format/text/render.ts"
import type { RenderOptions } from "../format/text/RenderOptions.ts"
import type { Audience } from "../label/Label.ts"
import { expose } from "../policy/expose.ts"
import type { ExposedChain } from "../policy/Exposure.ts"
import { storedChains } from "../policy/restate.ts"
import { type Report, stateOf } from "./Report.ts"

export interface TextOptions extends RenderOptions {
  /** The default is `"operator"`. */
  readonly audience?: Audience | undefined
}

export const textOf = (report: Report, options: TextOptions): string => {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
  return render(expose(report, options.audience ?? "operator"), {
    ...stateOf(report).settings.render,
    ...given
  })
}

export const chainsOf = (report: Report): ReadonlyArray<ExposedChain> =>
  storedChains(expose(report, "operator"))

export const fingerprintOrCode = (report: Report): string => {
  const exposure = expose(report, "operator")
  return exposure.fingerprint ?? exposure.problem.code
}
