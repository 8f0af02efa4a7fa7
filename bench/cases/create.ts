import { createRequire } from "node:module"
import createFastifyError from "@fastify/error"
import Boom from "@hapi/boom"
import { Effect, identity, Record, Schema } from "effect"
import { HttpBoundary } from "faultline/http"
import { deep, inFiber, looping, printAll, race, verdict } from "../measure.ts"
import { CardDeclined, DeclinedProblem, governed } from "../reasons.ts"

console.log("Create an expected failure, and give its HTTP JSON text with an incident id (logging off)")

const createHttpError = createRequire(import.meta.url)("http-errors")
const FastifyDeclined = createFastifyError("CARD_DECLINED", "Order %s was not paid", 422)
const encodeProblem = Schema.encodeSync(DeclinedProblem)
const instance = (): string => `urn:uuid:${crypto.randomUUID()}`
const orderId = "o-17"

const contenders = {
  Faultline: inFiber(governed(), () =>
    Effect.map(HttpBoundary.project(new CardDeclined({ orderId, gatewayCode: "05" })), ({ body }) =>
      JSON.stringify(body)
    )
  ),
  "@fastify/error": looping(() => {
    const { code, message, statusCode } = new FastifyDeclined(orderId)
    return JSON.stringify({ statusCode, code, message, orderId, instance: instance() })
  }),
  "HttpApiError.Problem": looping(() =>
    JSON.stringify(
      encodeProblem(
        new DeclinedProblem({ orderId, detail: `Order ${orderId} was not paid`, instance: instance() })
      )
    )
  ),
  "@hapi/boom": looping(() =>
    JSON.stringify({
      ...Boom.badData(`Order ${orderId} was not paid`).output.payload,
      orderId,
      instance: instance()
    })
  ),
  "http-errors": looping(() => {
    const { message, status } = createHttpError(422, `Order ${orderId} was not paid`)
    return JSON.stringify({ status, message, orderId, instance: instance() })
  })
}

for (const [where, call] of [
  ["on a shallow stack", identity],
  ["twelve calls down", deep]
] as const) {
  const results = race(Record.map(contenders, (batch) => call(batch)))
  const { Faultline, ...peers } = results
  printAll(results, "µs")
  verdict(`of the fastest peer, ${where}`, Faultline / Math.min(...Object.values(peers)), "at most", 0.6)
}
