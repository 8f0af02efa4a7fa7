/** Finds the endpoints and rpcs in what the user's modules export, governed or not, on Effect 3 and 4. */
import { peek } from "#core/values"
import { at, errorsIn, itemsOf, type ListedError } from "./errorSchema.ts"

/** An endpoint or an rpc. */
export interface Operation {
  /** What callers know it by: `POST /orders/:id/pay`, or `rpc Pay`. */
  readonly key: string
  /** The name in its declaration. */
  readonly name: string
  /** The module that exports it. */
  readonly file: string
  /** Whether `HttpApiBoundary.govern` or `RpcBoundary.Middleware` is around it. */
  readonly isGoverned: boolean
  readonly errors: ReadonlyArray<ListedError>
}

/** Each kind's brand on Effect 4 and on Effect 3. */
const brands = {
  api: ["~effect/http-api/HttpApi", Symbol.for("@effect/platform/HttpApi")],
  group: ["~effect/http-api/HttpApiGroup", Symbol.for("@effect/platform/HttpApiGroup")],
  endpoint: ["~effect/http-api/HttpApiEndpoint", Symbol.for("@effect/platform/HttpApiEndpoint")],
  rpc: ["~effect/rpc/Rpc", Symbol.for("@effect/rpc/Rpc")]
} as const

type Kind = keyof typeof brands | "rpcGroup"

/** Whether the value is of this kind. An rpc group has no brand at run time, so it is known by its members. */
const is = (kind: Kind, value: unknown): boolean =>
  kind === "rpcGroup"
    ? peek(value, "requests") instanceof Map && typeof peek(value, "toLayer") === "function"
    : brands[kind].some((brand) => peek(value, brand) !== undefined)

/** Whether the value is an endpoint or an rpc, or a collection of them. */
export const isContract = (value: unknown): boolean =>
  (["api", "group", "endpoint", "rpcGroup", "rpc"] as const).some((kind) => is(kind, value))

const nameOf = (value: unknown): string => String(peek(value, "identifier") ?? peek(value, "name"))

/** What `HttpApiBoundary.govern` has moved out of an endpoint's schemas. */
const governedErrors = (endpoint: unknown): unknown => {
  const map = at(endpoint, "annotations", "mapUnsafe") ?? at(endpoint, "annotations", "unsafeMap")
  return (map as ReadonlyMap<string, unknown> | undefined)?.get("faultline/HttpApiBoundary/Listed")
}

/** On Effect 4, `govern` adds a schema that describes the problem documents of each status. */
const isProblemSchema = (schema: unknown): boolean =>
  at(schema, "ast", "_tag") === "Declaration" &&
  at(schema, "ast", "annotations", "~constructor") === undefined &&
  itemsOf(at(schema, "ast", "annotations")).some(
    (annotation) => peek(annotation, "contentType") === "application/problem+json"
  )

/** The reasons and the other errors of a list that `govern` has split in two. */
const membersOf = (split: unknown): ReadonlyArray<unknown> =>
  ["reasons", "others"].flatMap((part) => itemsOf(peek(split, part)))

const eventErrors = (success: unknown): ReadonlyArray<unknown> => {
  const events = [success, peek(success, "schema")].find((each) => peek(each, "_tag") === "StreamSse")
  const declared = peek(events, Symbol.for("faultline/HttpApiBoundary/Declared"))
  return declared === undefined ? [peek(events, "error")] : membersOf(declared)
}

const endpointErrors = (endpoint: unknown, around: ReadonlyArray<unknown>): ReadonlyArray<unknown> => {
  const governed = governedErrors(endpoint)
  // On Effect 3, groups and APIs have errors too, and a middleware's are merged into those of its owner.
  if (peek(endpoint, "errorSchema") !== undefined) {
    const inherited = around.map((owner) => peek(owner, "errorSchema"))
    return [...(governed === undefined ? [peek(endpoint, "errorSchema")] : membersOf(governed)), ...inherited]
  }
  return [
    ...itemsOf(governed),
    ...itemsOf(peek(endpoint, "error")).filter((schema) => !isProblemSchema(schema)),
    ...itemsOf(peek(endpoint, "middlewares")).flatMap((middleware) => itemsOf(peek(middleware, "error"))),
    ...itemsOf(peek(endpoint, "success")).flatMap(eventErrors)
  ]
}

const fromEndpoint = (endpoint: unknown, around: ReadonlyArray<unknown>, file: string): Operation => ({
  key: `${String(peek(endpoint, "method"))} ${String(peek(endpoint, "path"))}`,
  name: nameOf(endpoint),
  file,
  isGoverned: governedErrors(endpoint) !== undefined,
  errors: endpointErrors(endpoint, around)
    .flatMap(errorsIn)
    // Effect 3 puts this one on every API by itself.
    .filter((error) => !("plain" in error && error.plain.name === "HttpApiDecodeError"))
})

const fromRpc = (rpc: unknown, file: string): Operation => {
  const success = peek(rpc, "successSchema")
  const middlewares = itemsOf(peek(rpc, "middlewares"))
  const schemas = [
    peek(rpc, "errorSchema"),
    peek(success, "~effect/rpc/RpcSchema/StreamSchema") === undefined
      ? at(success, "ast", "annotations", Symbol.for("@effect/rpc/RpcSchema/Stream"), "failure")
      : peek(success, "error"),
    ...middlewares.map((each) => peek(each, "error") ?? peek(each, "failure"))
  ]
  const name = String(peek(rpc, "_tag"))
  const isGoverned = middlewares.some((each) => peek(each, "key") === "faultline/RpcMiddleware")
  return { key: `rpc ${name}`, name, file, isGoverned, errors: schemas.flatMap(errorsIn) }
}

const identities = ({ errors }: Operation): ReadonlyArray<unknown> =>
  errors.map((error) => ("plain" in error ? error.plain.identity : error.reason))

/** A module often exports a contract both before and after it is governed, and serves the second. */
const withoutDrafts = (operations: ReadonlyArray<Operation>): ReadonlyArray<Operation> => {
  const governed = new Map(
    operations.filter(({ isGoverned }) => isGoverned).map((each) => [each.key, identities(each)])
  )
  return operations.filter((each) => {
    const listed = governed.get(each.key)
    return each.isGoverned || listed === undefined || identities(each).some((id) => !listed.includes(id))
  })
}

/**
 * The operations of the exported contracts, each given with its module. A group or an endpoint that is also in an
 * exported API counts only there, since the API may give it a prefix.
 */
export const operationsIn = (contracts: ReadonlyMap<unknown, string>): ReadonlyArray<Operation> => {
  const exported = (kind: Kind): ReadonlyArray<readonly [unknown, string]> =>
    [...contracts].filter(([value]) => is(kind, value))
  const groups = exported("api").flatMap(([api, file]) =>
    itemsOf(peek(api, "groups")).map((group) => ({ group, api, file }))
  )
  const inApis = new Set(groups.map(({ group }) => nameOf(group)))
  for (const [group, file] of exported("group"))
    if (!inApis.has(nameOf(group))) groups.push({ group, api: undefined, file })
  const endpoints = groups.flatMap(({ api, file, group }) =>
    itemsOf(peek(group, "endpoints")).map((endpoint) => fromEndpoint(endpoint, [group, api], file))
  )
  const inGroups = new Set(endpoints.map(({ name }) => name))
  const all = [
    ...endpoints,
    ...exported("endpoint")
      .map(([endpoint, file]) => fromEndpoint(endpoint, [], file))
      .filter(({ name }) => !inGroups.has(name)),
    ...exported("rpcGroup").flatMap(([group, file]) =>
      itemsOf(peek(group, "requests")).map((rpc) => fromRpc(rpc, file))
    ),
    ...exported("rpc").map(([rpc, file]) => fromRpc(rpc, file))
  ]
  return withoutDrafts(all)
}
