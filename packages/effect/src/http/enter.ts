import { type Edge, Exchange } from "#shared/http/Exchange"
import { CurrentContext, CurrentGrant, CurrentSettings } from "#shared/runtime/references"
import * as Context from "effect/Context"
import type { AnyFiber } from "../port/effect.ts"

/** A policy that was provided to the routes alone is not in a request's context, and must still apply. */
export const applySettings = (fiber: AnyFiber, { settings }: Edge): void => {
  if (settings !== undefined && fiber.getRef(CurrentSettings) !== settings)
    fiber.setContext(Context.add(fiber.context, CurrentSettings, settings))
}

/**
 * Puts a new `Exchange` in the request's context. As with the router's own services, the server restores the
 * context when the request ends.
 */
export const enter = (fiber: AnyFiber, edge: Edge): Exchange => {
  const exchange = new Exchange(edge, fiber.context)
  const outer = fiber.getRef(CurrentContext)
  const granted = Context.add(fiber.context, CurrentGrant, exchange)
  fiber.setContext(
    Context.add(granted, CurrentContext, outer.length === 0 ? [exchange] : [...outer, exchange])
  )
  return exchange
}
