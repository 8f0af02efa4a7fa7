import { once } from "node:events"
import { Agent, request } from "node:http"
import { connect } from "node:net"
import { text } from "node:stream/consumers"
import { setTimeout } from "node:timers/promises"
import { expect, it } from "@effect/vitest"
import { Effect, Exit, Scope } from "effect"
import { order, start } from "../harness.ts"

const headers = { authorization: "Bearer ada-token", "content-type": "application/json" }

it.live("drains: every request that it took is answered, and no keep-alive client holds it up", () =>
  Effect.gen(function* () {
    const scope = yield* Scope.make()
    const { url } = yield* Scope.provide(start(), scope)
    yield* Effect.promise(async () => {
      const agent = new Agent({ keepAlive: true })
      const answers: Array<string> = []
      const busyClient = async () => {
        for (;;) {
          const [response] = await once(request(`${url}/orders/o-9`, { agent, headers }).end(), "response")
          answers.push(`${response.statusCode} ${JSON.parse(await text(response)).code}`)
        }
      }
      const clients = Array.from({ length: 8 }, () => busyClient().catch(({ code }) => code))
      const silent = once(connect(Number(new URL(url).port), "127.0.0.1"), "close")
      const slow = request(`${url}/orders`, { method: "POST", headers })
      slow.flushHeaders()
      while (answers.length < 50) await setTimeout(10)

      const closing = Effect.runPromise(Scope.close(scope, Exit.void))
      expect(new Set(await Promise.all(clients))).toEqual(new Set(["ECONNREFUSED"]))
      await silent
      const [response] = await once(slow.end(JSON.stringify(order)), "response")
      expect([response.statusCode, response.headers.connection]).toEqual([201, "close"])
      response.resume()
      await closing
      expect(new Set(answers)).toEqual(new Set(["404 orders.not_found"]))
    })
  })
)
