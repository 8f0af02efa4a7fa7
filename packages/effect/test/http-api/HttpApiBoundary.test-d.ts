import { Effect, type Schema, type Stream } from "effect"
import { HttpServerRequest } from "effect/http"
import { HttpApiBuilder } from "effect/http-api"
import { Reasons } from "faultline"
import { HttpBoundary } from "faultline/http"
import type { HttpApiBoundary } from "faultline/http-api"
import { expectTypeOf, test } from "vitest"
import { CardDeclined, declined } from "../../../shared/test/fixtures/httpReasons.ts"
import { Api } from "./shop.ts"

declare const client: HttpApiBoundary.Client<typeof Api>

type Tag<E> = E extends { readonly _tag: infer T } ? T : never

test("a handler fails only with what its endpoint and middleware list", () => {
  HttpApiBuilder.handler(Api, "orders", "pay", () => Effect.fail(declined()))
  // @ts-expect-error -- not listed
  HttpApiBuilder.handler(Api, "orders", "pay", () => Effect.fail(new Reasons.Conflict()))
})

test("a client fails with each listed tag but the masked one", () => {
  const paying = client.orders.pay({ params: { id: "o-1" } })
  expectTypeOf<Effect.Success<typeof paying>>().toEqualTypeOf<{ readonly total: number }>()
  expectTypeOf<Effect.Services<typeof paying>>().toBeNever()
  expectTypeOf<Tag<Effect.Error<typeof paying>>>().toEqualTypeOf<
    | "CardDeclined"
    | "OutOfStock"
    | "NotYourOrder"
    | "OrderNotFound"
    | "Legacy"
    | "Unauthenticated"
    | "PermissionDenied"
    | "RemoteError"
    | "HttpClientError"
    | "SchemaError"
  >()
  type Declined = Extract<Effect.Error<typeof paying>, { _tag: "CardDeclined" }>
  expectTypeOf<Declined["orderId"]>().toEqualTypeOf<string>()
  expectTypeOf<Declined["last4"]>().toEqualTypeOf<string | undefined>()
  expectTypeOf<Declined>().not.toHaveProperty("gatewayCode")
  expectTypeOf<Declined>().not.toHaveProperty("cardNumber")
  // @ts-expect-error -- the request is still checked
  void client.orders.pay({ params: { id: 1 } })
})

test("an event stream fails with received reasons", () => {
  const watching = client.watch({ params: { id: "o-1" } })
  type Failure = Stream.Error<Effect.Success<typeof watching>>
  expectTypeOf<Extract<Failure, { _tag: "CardDeclined" }>>().toHaveProperty("remote")
  expectTypeOf<Extract<Failure, { _tag: "CardDeclined" }>>().not.toHaveProperty("cardNumber")
  expectTypeOf<Tag<Effect.Error<typeof watching>>>().toEqualTypeOf<
    "RemoteError" | "HttpClientError" | "SchemaError"
  >()
})

test("a translation reads Public fields only", () => {
  HttpBoundary.translation(CardDeclined, { de: { message: ({ orderId }) => orderId } })
  // @ts-expect-error -- Private
  HttpBoundary.translation(CardDeclined, { de: { message: ({ last4 }) => last4 } })
})

declare const Body: Schema.Codec<{ readonly name: string }>

test("validate trades a SchemaError for InvalidArgument", () => {
  const decoding = HttpBoundary.validate(HttpServerRequest.schemaBodyJson(Body))
  expectTypeOf<Tag<Effect.Error<typeof decoding>>>().toEqualTypeOf<"InvalidArgument" | "HttpServerError">()
})
