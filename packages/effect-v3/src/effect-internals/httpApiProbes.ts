/** The checks that the layers of `HttpApiBoundary` run against the installed Effect before they let a server start. */
import type { Probe } from "#shared/effect-internals/probes"
import * as HttpApi from "@effect/platform/HttpApi"
import * as HttpApiBuilder from "@effect/platform/HttpApiBuilder"
import * as HttpApiGroup from "@effect/platform/HttpApiGroup"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { currentFiber } from "../port/effect.ts"
import { copyOfApiPart, routerKey, whenGroupIsBuilt } from "./platform.ts"

const seesGroupBuilt = (): boolean => {
  let isSeen = false
  const middlewares = whenGroupIsBuilt([], () => {
    isSeen ||= currentFiber()?.currentContext.unsafeMap.has(routerKey) === true
  })
  const api = copyOfApiPart(HttpApi.make("probe").add(HttpApiGroup.make("probe")), {
    groups: { probe: copyOfApiPart(HttpApiGroup.make("probe"), { middlewares }) }
  })
  Effect.runSync(Effect.scoped(Layer.build(HttpApiBuilder.group(api, "probe", (handlers) => handlers))))
  return isSeen
}

const hasRetrieve = (): boolean =>
  Effect.isEffect(
    Effect.runSync(Effect.provide(HttpApiBuilder.Middleware, HttpApiBuilder.Middleware.layer)).retrieve
  )

export const httpApiProbes: ReadonlyArray<Probe> = [
  ["find the policy of an API's group", seesGroupBuilt],
  ["put its boundary around an API", hasRetrieve]
]
