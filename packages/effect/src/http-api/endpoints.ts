/** Takes the reasons out of an API's endpoints and event streams. Clients do this too, so it imports no server. */
import type { Grant } from "#core/context"
import { readProblemDocument } from "#core/edges/remote"
import type { Settings } from "#core/model"
import { peek } from "#core/values"
import { overriding } from "#shared/effect-internals/overrides"
import type * as Reason from "#shared/Reason"
import { receive } from "#shared/remote/received"
import { CurrentSettings } from "#shared/runtime/settings"
import { scopeOf } from "#shared/runtime/unit"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as HttpApi from "effect/http-api/HttpApi"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import type * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"
import * as Scope from "effect/Scope"
import { Listed, ListedTagged, servedAmong, split, type Split } from "./listed.ts"
import { isProblemSchema } from "./problemSchema.ts"

export const DeclaredKey: unique symbol = Symbol.for("faultline/HttpApiBoundary/Declared")

type Events = Schema.Top & { readonly error: Schema.Top; readonly [DeclaredKey]?: Split }

/** The server-sent events that a success schema declares, with or without headers around them. */
export const eventsIn = (schema: Schema.Top): Events | undefined =>
  [schema, peek(schema, "schema")].find((each): each is Events => peek(each, "_tag") === "StreamSse")

/** The errors that Effect's encoder met in a request's event stream, in place of which it wrote `placeholder`. */
export const encodedErrors: WeakMap<Grant, Array<unknown>> = new WeakMap()

export const placeholder: typeof Document.Type = { type: "about:blank", code: "", status: 500 }

const Document = Schema.StructWithRest(
  Schema.Struct({ type: Schema.String, code: Schema.String, status: Schema.Int }),
  [Schema.Record(Schema.String, Schema.Json)]
).annotate({ description: "An RFC 9457 problem document." })

const errorSchema = ({ others, reasons, tagged }: Split): Schema.Top => {
  const served = servedAmong(others)
  // An event has no place where a copy could be sent, so an error with a hidden field becomes a problem.
  const isDeclared = (error: unknown): boolean => {
    const sent = served(error)
    return sent !== undefined && sent.error === error
  }
  const problem = Schema.decodeTo(
    Schema.declare((error): error is Reason.Reason => !isDeclared(error)),
    {
      decode: SchemaGetter.transform((body: unknown): Reason.Reason =>
        receive(reasons, readProblemDocument(body))
      ),
      encode: SchemaGetter.transformEffect((error: unknown) =>
        Effect.withFiber((fiber) => {
          const grant = scopeOf(fiber)?.unit.grant
          if (grant !== undefined) encodedErrors.get(grant)?.push(error)
          return Effect.succeed<typeof Document.Type>(placeholder)
        })
      )
    }
  )(Document)
  return Schema.Union([problem, ...tagged.map(({ type }) => type as unknown as Schema.Top), ...others])
}

/** A success schema whose event stream, if it has one, fails with a problem document. */
const governEvents = (schema: Schema.Top, where: string): Schema.Top => {
  const events = eventsIn(schema)
  if (events === undefined || events[DeclaredKey] !== undefined) return schema
  const declared = split(events.error.ast._tag === "Never" ? [] : [events.error], where)
  const governed = overriding(events, { error: errorSchema(declared), [DeclaredKey]: declared })
  return events === schema ? governed : overriding(schema, { schema: governed })
}

type Endpoint = HttpApiEndpoint.Top

export type Key = Context.Key<unknown, unknown> & { readonly error: ReadonlySet<Schema.Top> }

/** The keys of the two middlewares that `govern` adds. */
export const innerKey = "faultline/HttpApiBoundary/Inner"
export const outerKey = "faultline/HttpApiBoundary/Outer"

export const groupsOf = (api: HttpApi.Top): ReadonlyArray<HttpApiGroup.Top> => Object.values(api.groups)

export const endpointsOf = (group: HttpApiGroup.Top): ReadonlyArray<Endpoint> =>
  Object.values(group.endpoints)

export const mapEndpoints = (
  api: HttpApi.Top,
  f: (endpoint: Endpoint, where: string, group: HttpApiGroup.Top) => Endpoint
): HttpApi.Top =>
  groupsOf(api).reduce((result, group) => {
    const [first, ...rest] = endpointsOf(group).map((each) =>
      f(each, `${group.identifier}.${each.identifier}`, group)
    )
    return first === undefined ? result : (result.add(group.add(first, ...rest)) as HttpApi.Top)
  }, api)

export const middlewareOf = (endpoint: Endpoint): ReadonlyArray<Key> => [
  ...(endpoint.middlewares as ReadonlySet<Key>)
]

export const isGoverned = (endpoint: Endpoint): boolean => middlewareOf(endpoint).at(-1)?.key === outerKey

/** The endpoint with its reasons moved from its schemas, and those of its middleware, to the `Listed` annotation. */
export const strip = (endpoint: Endpoint, where: string): Endpoint => {
  const own = split(
    [...endpoint.error].filter((schema) => !isProblemSchema(schema)),
    where
  )
  const reasons = [...Context.get(endpoint.annotations, Listed), ...own.reasons]
  const tagged = [...Context.get(endpoint.annotations, ListedTagged), ...own.tagged]
  const middlewares = middlewareOf(endpoint)
    .filter(({ key }) => key !== innerKey && key !== outerKey)
    .map((key) => {
      const errors = split(key.error, `the middleware ${key.key}`)
      reasons.push(...errors.reasons)
      tagged.push(...errors.tagged)
      return errors.reasons.length === 0 ? key : overriding(key, { error: new Set(errors.others) })
    })
  // What came out of a union has lost the JSON codec that the endpoint had put around it.
  const others = own.others.map((schema) =>
    endpoint.error.has(schema) || endpoint.disableCodecs ? schema : Schema.toCodecJson(schema)
  )
  return overriding(endpoint, {
    error: new Set(others),
    success: new Set([...endpoint.success].map((schema) => governEvents(schema, where))),
    middlewares: new Set(middlewares)
  })
    .annotate(Listed, [...new Set(reasons)])
    .annotate(ListedTagged, tagged) as Endpoint
}

type Layers = Array<Settings | undefined>

/**
 * On a governed endpoint: the settings of each live layer of handlers, or `undefined` for a layer without any.
 * A group's layer may have a policy that the request's context lacks.
 */
export const Serving: Context.Key<Layers, Layers> = /* @__PURE__ */ Context.Service<Layers>(
  "faultline/HttpApiBoundary/Serving"
)

export const servingOf = ({ annotations }: Endpoint): Layers | undefined =>
  Context.getOrUndefined(annotations, Serving)

/** Called while a group's layer builds the endpoint's handler. The entry lasts as long as that layer. */
export const noteServing = (endpoint: Endpoint): void => {
  const fiber = Fiber.getCurrent()
  const [serving, scope] = [servingOf(endpoint), fiber && Context.getOrUndefined(fiber.context, Scope.Scope)]
  if (serving === undefined || scope === undefined) return
  const settings = fiber?.getRef(CurrentSettings)
  serving.push(settings)
  const forget = Effect.sync(() => serving.splice(serving.indexOf(settings), 1))
  Effect.runSync(Scope.addFinalizer(scope, forget))
}
