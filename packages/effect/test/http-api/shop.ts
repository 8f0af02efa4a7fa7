import { Cause, Effect, Layer, Redacted, Schema, Stream } from "effect"
import {
  HttpApi,
  HttpApiBuilder,
  HttpApiEndpoint,
  HttpApiGroup,
  HttpApiMiddleware,
  HttpApiSchema,
  HttpApiSecurity
} from "effect/http-api"
import { Fault, Governance, Reasons } from "faultline"
import { HttpApiBoundary } from "faultline/http-api"
import {
  CardDeclined,
  declined,
  GatewayDown,
  NotYourOrder,
  OrderNotFound,
  OutOfStock
} from "../../../shared/test/fixtures/httpReasons.ts"

/** An error from before the migration, on the same status as two reasons. */
export class Legacy extends Schema.TaggedError<Legacy>()(
  "Legacy",
  { why: Schema.String },
  { httpApiStatus: 422 }
) {}

export class Auth extends HttpApiMiddleware.Service<Auth>()("Auth", {
  error: Schema.Union([Reasons.Unauthenticated, Reasons.PermissionDenied]),
  security: { bearer: HttpApiSecurity.bearer }
}) {}

const params = { id: Schema.String }

const Orders = HttpApiGroup.make("orders")
  .add(
    HttpApiEndpoint.post("pay", "/orders/:id/pay", {
      params,
      success: Schema.Struct({ total: Schema.Int }),
      error: [CardDeclined, OutOfStock, NotYourOrder, OrderNotFound, GatewayDown, Legacy]
    })
  )
  .middleware(Auth)

const Open = HttpApiGroup.make("open", { topLevel: true }).add(
  HttpApiEndpoint.post("signUp", "/users", {
    query: { age: Schema.optionalKey(Schema.Int) },
    payload: Schema.Struct({ password: Schema.String.check(Schema.isMinLength(12)) }),
    error: Reasons.InvalidArgument
  }),
  HttpApiEndpoint.get("watch", "/watch/:id", {
    params,
    success: HttpApiSchema.StreamSse({ data: Schema.String, error: Schema.Union([CardDeclined, Legacy]) })
  })
)

export const Api = HttpApi.make("shop").add(Orders, Open).pipe(HttpApiBoundary.govern)

const rollback = Effect.die(new Error("rollback failed"))

const outcomes = {
  paid: Effect.succeed({ total: 12 }),
  declined: Effect.fail(declined()).pipe(Fault.doing("charge card"), Fault.attach({ attempt: 2 }, "public")),
  "out-of-stock": Effect.fail(new OutOfStock({ restock: new Date(0) })),
  "not-yours": Effect.fail(new NotYourOrder({ orderId: "o-1", ownerId: "u-2" })),
  "not-found": Effect.fail(new OrderNotFound({ orderId: "o-1" })),
  down: Effect.fail(new GatewayDown({ gatewayHost: "pay.internal" })),
  legacy: Effect.fail(new Legacy({ why: "as before" })),
  bug: Effect.die(new Error("index out of range")),
  "bad-row": Effect.succeed({ total: 1.5 }),
  finalizer: Effect.ensuring(Effect.fail(declined()), rollback),
  both: Effect.failCause(
    Cause.combine(Cause.fail(declined()), Cause.fail(new GatewayDown({ gatewayHost: "pay.internal" })))
  )
}

const AuthLive = Layer.succeed(Auth, {
  bearer: (app, { credential }) =>
    Effect.gen(function* () {
      const token = Redacted.value(credential)
      if (token === "") return yield* new Reasons.Unauthenticated()
      if (token === "banned") return yield* new Reasons.PermissionDenied({ detail: "The account is closed" })
      if (token === "owner") yield* Governance.grant("owner")
      return yield* Governance.withContext(app, { tenant: "acme" })
    })
})

const endings = {
  declined: Stream.fail(declined()),
  legacy: Stream.fail(new Legacy({ why: "as before" })),
  bug: Stream.die(new Error("cursor lost"))
}

export const Handlers = Layer.mergeAll(
  HttpApiBuilder.group(Api, "orders", (handlers) =>
    handlers.handle("pay", ({ params }) => outcomes[params.id as keyof typeof outcomes])
  ),
  HttpApiBuilder.group(Api, "open", (handlers) =>
    handlers
      .handle("signUp", () => Effect.void)
      .handle("watch", ({ params }) => {
        const ending: Stream.Stream<never, CardDeclined | Legacy> = endings[params.id as keyof typeof endings]
        return Effect.succeed(Stream.concat(Stream.make("first"), ending))
      })
  )
).pipe(Layer.provide(AuthLive))
