/** What a leak check needs: recording sinks, generated fields, and a server's response as a caller gets it. */
import * as Arbitrary from "effect/Arbitrary"
import * as Effect from "effect/Effect"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import * as Schema from "effect/Schema"

export { watch } from "../testing/watch.ts"

export const withoutChecks: Schema.MakeOptions = { disableChecks: true }

/** The same samples on every run, and enough for optional fields and the members of unions to turn up. */
export const sampleFields = (fields: Schema.Struct.Fields): Effect.Effect<ReadonlyArray<unknown>, unknown> =>
  Arbitrary.sampleEffect(Arbitrary.schema(Schema.Struct(fields)), { count: 16, size: 4, seed: 1 })

/** A server's response as a web `Response`, and any other value as it is. */
export const toWebResponse = (value: unknown): Effect.Effect<unknown> =>
  Effect.withFiber(({ context }) =>
    Effect.succeed(
      HttpServerResponse.isHttpServerResponse(value) ? HttpServerResponse.toWeb(value, { context }) : value
    )
  )
