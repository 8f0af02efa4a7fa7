import {
  concealedComponents,
  type Document,
  type Governed,
  madeWithoutPolicy,
  showsComponent
} from "#core/edges/http"
import type { Settings } from "#core/model"
import { memoize } from "#core/values"
import { currentFiber } from "#port/effect"
import * as Effect from "effect/Effect"
import { settingsOf } from "../runtime/settings.ts"
import { exchangeOf } from "./Exchange.ts"

/**
 * Middleware that dies rather than send an API's document that names a reason which the policy conceals.
 * Effect keeps a document once it is made, and that can be before the policy is known.
 */
export const checkingDocuments = (
  endpointsUnder: (settings: Settings) => ReadonlyArray<Governed>
): (<A extends { readonly body: object }, E>(app: Effect.Effect<A, E>) => Effect.Effect<A, E>) => {
  const concealedUnder = memoize((settings: Settings) => concealedComponents(endpointsUnder(settings)))
  const concealed = (): ReadonlyArray<string> => {
    const fiber = currentFiber()
    return concealedUnder((fiber && exchangeOf(fiber)?.edge.settings) ?? settingsOf(fiber))
  }
  return Effect.map((response) => {
    if (showsComponent(response.body, concealed())) throw madeWithoutPolicy()
    return response
  })
}

export type Transform = (value: Record<string, unknown>) => Record<string, unknown>

export const unchanged: Transform = (value) => value

/** For each transform that we made, the application's own transform that it wraps. */
const ownTransforms = new WeakMap<Transform, Transform>()

/** An API's `OpenApi.Transform` that applies the policy first. It takes the place of an earlier one of its kind. */
export const transformUnder = (
  given: Transform,
  underPolicy: (document: Document) => Document
): Transform => {
  const own = ownTransforms.get(given) ?? given
  // `addHttpApi` hands an API's annotations to its groups, whose transform gets a tag and no document.
  const transform: Transform = (value) =>
    own("paths" in value ? { ...underPolicy(value as unknown as Document) } : value)
  ownTransforms.set(transform, own)
  return transform
}
