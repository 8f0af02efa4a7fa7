import type { Rule } from "../../model/index.ts"
import { peek } from "../../values/index.ts"

const OptionsKey: unique symbol = Symbol.for("faultline/Options")

export interface LayerOptions {
  readonly service: string
  readonly rules: ReadonlyArray<Rule>
  /** The results of `Reason.adopt`. */
  readonly adopt?: ReadonlyArray<{ readonly type: Function }> | undefined
}

/** Marks a governance layer, so that tools can read its policy without building it, on any Effect major. */
export const withOptions = <Layer extends object>(layer: Layer, options: LayerOptions): Layer =>
  Object.defineProperty(layer, OptionsKey, { value: options })

/** The options of a `Governance.layer`, not yet checked; `undefined` for any other value. */
export const layerOptionsOf = (value: unknown): LayerOptions | undefined => {
  const options = peek(value, OptionsKey)
  return Array.isArray(peek(options, "rules")) ? (options as LayerOptions) : undefined
}
