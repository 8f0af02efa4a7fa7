import { HttpApiBuilder, HttpServerRequest } from "@effect/platform"
import { Effect, type Schema } from "effect"
import { Reasons } from "faultline/v3"
import { HttpBoundary } from "faultline/v3/http"
import type { HttpApiBoundary } from "faultline/v3/http-api"
import { expectTypeOf, test } from "vitest"
import { CardDeclined, declined, type GatewayDown } from "../../../shared/test/fixtures/httpReasons.ts"
import { Api } from "./shop.ts"

declare const client: HttpApiBoundary.Client<typeof Api, typeof CardDeclined | typeof GatewayDown>

type Tag<E> = E extends { readonly _tag: infer T } ? T : never

test("a handler fails only with what its endpoint, group and API list", () => {
  HttpApiBuilder.handler(Api, "orders", "pay", () => Effect.fail(declined()))
  // @ts-expect-error -- not listed
  HttpApiBuilder.handler(Api, "orders", "pay", () => Effect.fail(new Reasons.Conflict()))
})

test("a client fails with each listed tag, and reads only fields that are known to travel", () => {
  const paying = client.orders.pay({ path: { id: "o-1" } })
  type Failure = Effect.Effect.Error<typeof paying>
  expectTypeOf<Effect.Effect.Success<typeof paying>>().toEqualTypeOf<{ readonly total: number }>()
  expectTypeOf<Tag<Failure>>().toEqualTypeOf<
    | "CardDeclined"
    | "OutOfStock"
    | "NotYourOrder"
    | "OrderNotFound"
    | "Legacy"
    | "Gone"
    | "Unauthenticated"
    | "PermissionDenied"
    | "RemoteError"
    | "RequestError"
    | "ResponseError"
    | "ParseError"
  >()
  type Declined = Extract<Failure, { _tag: "CardDeclined" }>
  expectTypeOf<Declined["orderId"]>().toEqualTypeOf<string>()
  expectTypeOf<Declined["last4"]>().toEqualTypeOf<string | undefined>()
  expectTypeOf<Declined>().not.toHaveProperty("cardNumber")
  expectTypeOf<Extract<Failure, { _tag: "NotYourOrder" }>>().toHaveProperty("remote")
  expectTypeOf<Extract<Failure, { _tag: "NotYourOrder" }>>().not.toHaveProperty("ownerId")
  expectTypeOf(client.signUp).toBeFunction()
  // @ts-expect-error -- the request is still checked
  void client.orders.pay({ path: { id: 1 } })
})

test("a translation reads Public fields only", () => {
  HttpBoundary.translation(CardDeclined, { de: { message: ({ orderId }) => orderId } })
  // @ts-expect-error -- Private
  HttpBoundary.translation(CardDeclined, { de: { message: ({ last4 }) => last4 } })
})

declare const Body: Schema.Schema<{ readonly name: string }>

test("validate trades a ParseError for InvalidArgument, and govern leaves no error", () => {
  const decoding = HttpBoundary.validate(HttpServerRequest.schemaBodyJson(Body))
  expectTypeOf<Tag<Effect.Effect.Error<typeof decoding>>>().toEqualTypeOf<
    "InvalidArgument" | "RequestError"
  >()
  const app = Effect.zipRight(decoding, Effect.never).pipe(HttpBoundary.govern())
  expectTypeOf<Effect.Effect.Error<typeof app>>().toBeNever()
})
