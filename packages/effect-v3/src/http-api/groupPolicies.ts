/** A layer that is provided to a group is in its handlers' context only, and the boundary answers outside them. */
import { concealedComponents, type Governed, policyOnGroup } from "#core/edges/http"
import type { Settings } from "#core/model"
import { CurrentSettings } from "#shared/runtime/references"
import { ambientSettings, defaults } from "#shared/runtime/settings"
import { routerKey } from "../effect-internals/httpApi.ts"
import { currentFiber, getRef } from "../port/effect.ts"

/** By the router of `HttpApiBuilder`, which one application's groups and boundary share. */
const byRouter = new WeakMap<object, Map<string, Settings>>()

/** Called while a group's layer is built. */
export const noteGroup = (group: string): void => {
  const fiber = currentFiber()
  const router = fiber?.currentContext.unsafeMap.get(routerKey) as object | undefined
  const settings = fiber && getRef(fiber, CurrentSettings)
  if (router === undefined || settings === undefined) return
  byRouter.set(router, (byRouter.get(router) ?? new Map<string, Settings>()).set(group, settings))
}

/** The settings for the whole API: its own, or else a group's. It throws if a group's policy would be passed over. */
export const settingsOfApi = (
  router: object,
  groups: ReadonlyArray<string>,
  endpointsOf: (group: string, settings: Settings) => ReadonlyArray<Governed>
): Settings | undefined => {
  const concealedIn = (group: string, settings: Settings | undefined): ReadonlyArray<string> =>
    concealedComponents(endpointsOf(group, settings ?? defaults))
  const own = [...(byRouter.get(router) ?? [])].filter(([group]) => groups.includes(group))
  const missedBy = (chosen: Settings | undefined): string | undefined =>
    own.find(([group, settings]) => {
      const concealed = concealedIn(group, chosen)
      return concealedIn(group, settings).some((name) => !concealed.includes(name))
    })?.[0]
  const candidates = own.map(([, settings]) => settings)
  const chosen = ambientSettings() ?? candidates.find((each) => missedBy(each) === undefined) ?? candidates[0]
  const missed = missedBy(chosen)
  if (missed !== undefined) throw policyOnGroup(missed)
  return chosen
}
