/** The router that `HttpBoundary.layer` serves. */
import type { Matcher } from "#core/edges/http"
import { type Edge, Exchange } from "#shared/http/Exchange"
import { CurrentGrant, CurrentSettings } from "#shared/runtime/references"
import * as HttpLayerRouter from "@effect/platform/HttpLayerRouter"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { withSettings } from "../http/boundary.ts"

export { type HttpRouter as Router, prefixPath, route } from "@effect/platform/HttpLayerRouter"

export type Route = HttpLayerRouter.Route<unknown, unknown>

export const makeMatcher = (): Matcher => HttpLayerRouter.FindMyWay.make<true>()

/** The route's handler, which first hands the request to this boundary and its policy. */
export const handlerUnder = ({ handler }: Route, edge: Edge): Route["handler"] =>
  Effect.contextWithEffect((context: Context.Context<never>) => {
    const grant = Context.get(context, CurrentGrant)
    if (grant instanceof Exchange) grant.edge = edge
    return Context.get(context, CurrentSettings) === edge.settings ? handler : withSettings(handler, edge)
  })
