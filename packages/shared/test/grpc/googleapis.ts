import { Effect } from "effect"
import { Reasons } from "faultline"
import { GrpcBoundary } from "faultline/grpc"
import { createRequire } from "node:module"
import protobuf from "protobufjs"
import { declined, LedgerDown } from "../fixtures/rpcReasons.ts"
import { quiet } from "../fixtures/answers.ts"

/** Google's own definitions, read by a protobuf implementation other than the one that encodes. */
const root = new protobuf.Root().loadSync(
  ["status", "error_details"].map((name) =>
    createRequire(import.meta.url).resolve(`google-proto-files/google/rpc/${name}.proto`)
  )
)

export const encode = (name: string, message: object) => {
  const type = root.lookupType(`google.rpc.${name}`)
  return type.encode(type.fromObject(message)).finish()
}

export const decode = (name: string, bytes: Uint8Array) => {
  const type = root.lookupType(name)
  return type.toObject(type.decode(bytes), { longs: Number })
}

export const encodeStatus = (code: number, message: string, details: Record<string, object>) =>
  encode("Status", {
    code,
    message,
    details: Object.entries(details).map(([name, value]) => ({
      type_url: `type.googleapis.com/google.rpc.${name}`,
      value: value instanceof Uint8Array ? value : encode(name, value)
    }))
  })

export const decodeStatus = (bytes: Uint8Array) => {
  const { code, details, message } = decode("google.rpc.Status", bytes)
  const decoded = (details as Array<{ type_url: string; value: Uint8Array }>).map(({ type_url, value }) => {
    const name = type_url.replace("type.googleapis.com/", "")
    return [name.replace("google.rpc.", ""), decode(name, value)] as const
  })
  return { code, message, details: Object.fromEntries(decoded) }
}

export const domain = "orders.example.com"

export const run = <A>(effect: Effect.Effect<A>) => Effect.runPromise(Effect.provide(effect, quiet))

export const project = (failure: unknown, options?: Partial<GrpcBoundary.Options>) =>
  run(GrpcBoundary.project(failure, { domain, ...options }))

export const awkward = " 100% sure,\nnot %41 🙂 "

export const failures: Record<string, unknown> = {
  declined: declined(),
  invalid: new Reasons.InvalidArgument({ errors: [{ pointer: "/items/0/sku", detail: "Missing key" }] }),
  masked: new LedgerDown({ host: "IN-HOUSE" }),
  bug: Object.assign(new Error("FOREIGN"), { code: 16 }),
  awkward: new Reasons.NotFound({ detail: awkward }),
  long: new Reasons.NotFound({ detail: "🙂%".repeat(3600) })
}
