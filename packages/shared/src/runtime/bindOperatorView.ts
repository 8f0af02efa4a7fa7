import { bindOperatorView as bindInCore } from "#core/reason"
import { host } from "#port/host"
import { useHost } from "./settings.ts"

/** Brings what reports need, and a client's bundle leaves out. A module that reports calls it as it loads. */
export const bindOperatorView = (): void => {
  useHost(host)
  bindInCore()
}
