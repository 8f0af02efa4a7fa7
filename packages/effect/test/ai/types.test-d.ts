import { expectTypeOf, it } from "vitest"
import { Context, Effect, type Layer, Schema } from "effect"
import { type AiError, LanguageModel, Tool, Toolkit } from "effect/ai"
import { ToolBoundary } from "faultline/ai"
import { Declined, OrderNotFound } from "./shop.ts"

class Store extends Context.Service<Store, string>()("Store") {}

const shape = { parameters: Schema.Struct({ id: Schema.String }), success: Schema.Finite }
const Pay = Tool.make("pay", { ...shape, failure: Declined, failureMode: "return", dependencies: [Store] })
const Find = Tool.make("find", { ...shape, failure: OrderNotFound })
const Ask = Tool.make("ask", { execution: "client", failureMode: "return" })
const Tools = ToolBoundary.govern(Toolkit.make(Pay, Find, Ask))

it("handlers keep their types", () => {
  const find = () => Effect.succeed(1)
  const live = Tools.toLayer({
    find,
    pay: ({ id }) => Effect.andThen(Store, Effect.fail(new Declined({ orderId: id, last4: "", card: "" })))
  })
  expectTypeOf(live).toEqualTypeOf<Layer.Layer<Tool.Handler<"pay"> | Tool.Handler<"find">>>()
  // @ts-expect-error the tool does not list this reason
  Tools.toLayer({ find, pay: () => Effect.fail(new OrderNotFound({ orderId: "" })) })
})

it("a run fails as before, and a returned failure can be an answer", () => {
  const run = LanguageModel.generateText({ prompt: "", toolkit: Tools })
  expectTypeOf<Effect.Error<typeof run>>().toEqualTypeOf<OrderNotFound | AiError.AiError>()
  expectTypeOf<Store>().toExtend<Effect.Services<typeof run>>()
  expectTypeOf<ToolBoundary.Answer>().toExtend<Tool.Result<typeof Tools.tools.pay>>()
  expectTypeOf(Tools.tools.ask).toEqualTypeOf(Ask)
})
