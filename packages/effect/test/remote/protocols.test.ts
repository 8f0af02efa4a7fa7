import { expect, it } from "@effect/vitest"
import { Effect, Logger } from "effect"
import { Fault, Report } from "faultline"
import { ConnectBoundary } from "faultline/grpc"
import { HttpBoundary } from "faultline/http"
import { Remote } from "../../src/remote/index.ts"
import { JsonRpcBoundary } from "faultline/rpc"
import { CardDeclined, declined } from "./reasons.ts"

const audience = "operator"
const wire = (value: unknown) => JSON.parse(JSON.stringify(value))

type Received = Remote.Received<typeof CardDeclined> | Remote.RemoteError

const protocols: Record<string, (failure: unknown) => Effect.Effect<Received>> = {
  "JSON-RPC": (failure) =>
    Effect.map(JsonRpcBoundary.project(failure, { audience }), (error) =>
      JsonRpcBoundary.read(wire(error), [CardDeclined])
    ),
  Connect: (failure) =>
    Effect.map(ConnectBoundary.project(failure, { audience, domain: "billing.test" }), ({ body }) =>
      ConnectBoundary.read(wire(body), [CardDeclined])
    )
}

it.effect.each(Object.entries(protocols))("typed fields, trust and relay work over %s", ([, send]) =>
  Effect.gen(function* () {
    const original = yield* Effect.flip(
      Fault.intoAs(Effect.fail(new Error("gateway said no")), () => declined())
    )
    const received = yield* send(original)
    expect(received).toMatchObject({ _tag: "CardDeclined", orderId: "o-17", at: new Date(5) })
    const relayed = yield* Effect.flip(Remote.relay(Effect.fail(received)))
    expect(Report.rootCause(relayed).message).toBe("gateway said no")
    expect((yield* HttpBoundary.project(relayed)).body).toEqual({
      ...(yield* HttpBoundary.project(original)).body,
      instance: `urn:uuid:${received.remote.incident}`
    })
  }).pipe(Effect.provide(Logger.layer([])))
)
