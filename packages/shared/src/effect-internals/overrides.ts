/** Copies Effect's objects and overrides their members, where Effect has no public way to do so. */
import type { Span } from "#core/edges/telemetry"
import { peek } from "#core/values"
import * as Effect from "effect/Effect"

/** A copy of a node of Schema's AST or of a `Cause`, with some members replaced. */
export const withMembers = <A extends object>(node: A, members: Partial<A>): A =>
  Object.assign(Object.create(Object.getPrototypeOf(node) as object) as A, node, members)

/** An object that inherits from `base`, such as an endpoint or a service, and overrides some of its members. */
export const overriding = <A extends object>(base: A, members: object): A =>
  Object.create(base, Object.getOwnPropertyDescriptors(members)) as A

/** The members under which a schema of either major keeps the schemas that it was made from. */
// oxfmt-ignore
export const partKeys: ReadonlyArray<PropertyKey> = [
  // Structs, records, tuples, unions and template literals
  "fields", "records", "key", "value", "elements", "rest", "members", "cases", "parts",
  // Wrappers, refinements and transformations
  "schema", "from", "to", Symbol.for("effect/SchemaId/Refine"),
  // Effect's own data types
  "success", "failure", "left", "right", "error", "defect", "node", "edge", "typeParameters"
]

/**
 * Breaks the connection of a request to Node's server. Older releases of Effect would end a failed stream
 * as if it were whole. On any other server it does nothing.
 */
export const abortConnection = ({ source }: { readonly source: unknown }): void => {
  const socket = peek(source, "socket")
  const destroy = peek(socket, "destroy")
  // Without an error, an HTTP/2 stream would be closed as a success.
  const error = peek(source, "httpVersionMajor") === 2 ? new Error("The response was aborted") : undefined
  if (typeof destroy === "function") destroy.call(socket, error)
}

/** Calls `onBody` with the body when the server reads it through one of the request's getters. */
export const onBodyRead = (
  request: object,
  getter: "multipart" | "text",
  onBody: (body: unknown) => void
): void => {
  if (Object.hasOwn(request, getter)) return
  const get = (): Effect.Effect<unknown, unknown> =>
    Effect.map(
      Reflect.get(Object.getPrototypeOf(request), getter, request) as Effect.Effect<unknown>,
      (body) => {
        onBody(body)
        return body
      }
    )
  Reflect.defineProperty(request, getter, { get, configurable: true })
}

/** Calls `onFailure` with the `Cause` just before the span ends with one. */
export const onSpanFailure = <Cause>(span: Span, onFailure: (cause: Cause) => void): void => {
  const { end } = span as { readonly end: Span["end"] }
  // V8 puts a function that is assigned straight to a property into the old generation, and the span with it.
  const watched: Span["end"] = (time, exit) => {
    if (exit._tag === "Failure" && "cause" in exit) onFailure(exit.cause as Cause)
    end.call(span, time, exit)
  }
  span.end = watched
}

export type SpanMethods = { readonly [K in "addLinks" | "attribute" | "end" | "event"]: Span[K] }

export const overrideSpan = (span: Span, methods: SpanMethods): void => void Object.assign(span, methods)

/** Most tracers read the name only when the span ends. */
export const renameSpan = (span: Span, name: string): void => void Reflect.set(span, "name", name)

/** Replaces a method of a logger or a reporter. For a frozen one, it gives a new object that inherits from it. */
export const replaceMethod = <A extends object>(sink: A, key: string, value: unknown): A =>
  Reflect.set(sink, key, value) ? sink : (Object.create(sink, { [key]: { value } }) as A)
