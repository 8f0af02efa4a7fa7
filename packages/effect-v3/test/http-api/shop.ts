import {
  HttpApi,
  HttpApiBuilder,
  HttpApiEndpoint,
  HttpApiError,
  HttpApiGroup,
  HttpApiMiddleware,
  HttpApiSchema,
  HttpApiSecurity
} from "@effect/platform"
import { Cause, Effect, Layer, Redacted, Schema } from "effect"
import { Fault, Governance, Reasons } from "faultline/v3"
import { HttpApiBoundary } from "faultline/v3/http-api"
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
  HttpApiSchema.annotations({ status: 422 })
) {}

class Auth extends HttpApiMiddleware.Tag<Auth>()("Auth", {
  failure: Schema.Union(Reasons.Unauthenticated, Reasons.PermissionDenied),
  security: { bearer: HttpApiSecurity.bearer }
}) {}

const Orders = HttpApiGroup.make("orders")
  .add(
    HttpApiEndpoint.post("pay", "/orders/:id/pay")
      .setPath(Schema.Struct({ id: Schema.String }))
      .addSuccess(Schema.Struct({ total: Schema.Int }))
      .addError(Schema.Union(CardDeclined, OutOfStock, Legacy))
      .addError(NotYourOrder)
      .addError(HttpApiError.Gone)
  )
  .addError(OrderNotFound)
  .middleware(Auth)

class SignUp extends Schema.Class<SignUp>("SignUp")({ password: Schema.String.pipe(Schema.minLength(12)) }) {}

const Open = HttpApiGroup.make("open", { topLevel: true }).add(
  HttpApiEndpoint.post("signUp", "/users")
    .setUrlParams(Schema.Struct({ age: Schema.optional(Schema.NumberFromString) }))
    .setPayload(SignUp)
)

export const Api = HttpApi.make("shop")
  .add(Orders)
  .add(Open)
  .addError(GatewayDown)
  .pipe(HttpApiBoundary.govern)

const rollback = Effect.die(new Error("rollback failed"))
const down = new GatewayDown({ gatewayHost: "pay.internal" })

const outcomes = {
  paid: Effect.succeed({ total: 12 }),
  declined: Effect.fail(declined()).pipe(Fault.doing("charge card"), Fault.attach({ attempt: 2 }, "public")),
  "out-of-stock": Effect.fail(new OutOfStock({ restock: new Date(0) })),
  "not-yours": Effect.fail(new NotYourOrder({ orderId: "o-1", ownerId: "u-2" })),
  "not-found": Effect.fail(new OrderNotFound({ orderId: "o-1" })),
  down: Effect.fail(down),
  legacy: Effect.fail(new Legacy({ why: "as before" })),
  gone: Effect.fail(new HttpApiError.Gone()),
  bug: Effect.die(new Error("index out of range")),
  "bad-row": Effect.succeed({ total: "CANARY" as unknown as number }),
  finalizer: Effect.ensuring(Effect.fail(declined()), rollback),
  "legacy-finalizer": Effect.ensuring(Effect.fail(new Legacy({ why: "as before" })), rollback),
  both: Effect.failCause(Cause.parallel(Cause.fail(declined()), Cause.fail(down)))
}

const AuthLive = Layer.succeed(Auth, {
  bearer: (credential) =>
    Effect.gen(function* () {
      const token = Redacted.value(credential)
      if (token === "") return yield* new Reasons.Unauthenticated()
      if (token === "banned") return yield* new Reasons.PermissionDenied({ detail: "The account is closed" })
      return yield* Governance.grant(token === "owner" ? "owner" : "public")
    })
})

export const Handlers = Layer.mergeAll(
  HttpApiBuilder.group(Api, "orders", (handlers) =>
    handlers.handle("pay", ({ path }) => outcomes[path.id as keyof typeof outcomes])
  ),
  HttpApiBuilder.group(Api, "open", (handlers) => handlers.handle("signUp", () => Effect.void))
).pipe(Layer.provide(AuthLive))
