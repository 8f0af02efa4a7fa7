/** Works out which error classes are sent to callers. */
import type { Node } from "@babel/types"
import { contentsOf, type Lookup, statusIn } from "./contents.ts"
import type { ErrorClass } from "./errorClass.ts"
import { schemaFields } from "./fields.ts"
import type { Scope } from "./functions.ts"
import { endingsOf, type Located } from "./names.ts"
import { accessOf, firstCallee, isCall, lineOf, propertyOf } from "./syntax.ts"

export type Protocol = "http" | "rpc" | "response"

/** A schema that an endpoint, an rpc or a middleware names as its errors, or that makes a response. */
export interface Listing extends Located {
  readonly protocol: Protocol
  readonly status?: number | undefined
}

const methods: Readonly<Record<string, Protocol>> = { addError: "http", setError: "rpc" }

const verbs = ["get", "post", "put", "patch", "del", "delete", "head", "options", "make"]

/** The calls whose options have `error` or `failure`. */
const declarers: Readonly<Record<string, Protocol>> = {
  ...Object.fromEntries(verbs.map((verb) => [`HttpApiEndpoint.${verb}`, "http"])),
  "HttpApiMiddleware.Tag": "http",
  "HttpApiMiddleware.Service": "http",
  "HttpApiSchema.StreamSse": "http",
  "Rpc.make": "rpc",
  "RpcMiddleware.Tag": "rpc",
  "RpcMiddleware.Service": "rpc",
  "RpcSchema.Stream": "rpc",
  "Schema.TaggedRequest": "rpc"
}

const endings = endingsOf(Object.keys(declarers))

const errorsIn = (options: Node): Node | undefined =>
  propertyOf(options, "error") ?? propertyOf(options, "failure")

export const listingAt = ({ file, names }: Scope, call: Node): Listing | undefined => {
  if (!isCall(call)) return undefined
  const [first, second] = call.arguments
  const method = accessOf(call.callee)?.name ?? ""
  if (first !== undefined && Object.hasOwn(methods, method))
    return { file, node: first, protocol: methods[method]!, status: statusIn(call) }
  const isResponse =
    method === "schemaJson" && names.nameOf(file, call.callee) === "HttpServerResponse.schemaJson"
  if (first !== undefined && isResponse) return { file, node: first, protocol: "response" }
  const listed = call.arguments.map(errorsIn).find((each) => each !== undefined)
  if (listed === undefined && second === undefined) return undefined
  const isStream = method === "Stream"
  const name = listed !== undefined || isStream ? names.nameOf(file, firstCallee(call), endings) : undefined
  const protocol = declarers[name ?? ""]
  return protocol && { file, node: listed ?? second!, protocol }
}

/** One place that sends a class. `nested` is for a class inside another error's field. */
export interface Sending {
  readonly file: string
  readonly line: number
  readonly protocol: Protocol | "nested"
  readonly status: number | undefined
  /** Where a struct with the class's tag stands for it, the only fields that are sent. */
  readonly only?: ReadonlyArray<string> | undefined
}

export const sentClasses = (
  lookup: Lookup,
  all: ReadonlyArray<ErrorClass>,
  listings: ReadonlyArray<Listing>
): ReadonlyMap<ErrorClass, ReadonlyArray<Sending>> => {
  const sent = new Map<ErrorClass, Array<Sending>>()
  const pending = listings.map(({ file, node, protocol, status }) => ({
    schema: { file, node },
    sending: { file, line: lineOf(node), protocol, status } as Sending
  }))
  for (const { schema, sending } of pending) {
    const { classes, tagged } = contentsOf(lookup, schema)
    const byTag = tagged.flatMap(({ fields, status, tag }) => {
      const only = schemaFields(lookup.names, fields)?.map(({ name }) => name) ?? []
      return all.filter((error) => error.tag === tag).map((error) => ({ error, status, only }))
    })
    for (const { error, only, status } of [
      ...classes.map((each) => ({ ...each, only: undefined })),
      ...byTag
    ]) {
      const fields = error.call.arguments[1]
      if (!sent.has(error)) {
        sent.set(error, [])
        if (fields !== undefined)
          pending.push({
            schema: { file: error.file, node: fields },
            sending: { ...sending, protocol: "nested", status: undefined }
          })
      }
      sent.get(error)!.push({ ...sending, only, status: status ?? sending.status })
    }
  }
  return sent
}
