/** What a leak check needs: recording sinks, generated fields, and a server's response as a caller gets it. */
import { peek } from "#core/values"
import * as Arbitrary from "effect/Arbitrary"
import * as Effect from "effect/Effect"
import * as FastCheck from "effect/FastCheck"
import * as Schema from "effect/Schema"
import { typeIds } from "../effect-internals/typeIds.ts"

export { watch } from "../testing/watch.ts"

export const withoutChecks: Schema.MakeOptions = { disableValidation: true }

/** The same samples on every run, and enough for optional fields and the members of unions to turn up. */
export const sampleFields = (fields: Schema.Struct.Fields): Effect.Effect<ReadonlyArray<unknown>, unknown> =>
  Effect.sync(() => FastCheck.sample(Arbitrary.make(Schema.Struct(fields)), { numRuns: 16, seed: 1 }))

/** A server's response as a web `Response`, and any other value as it is. `@effect/platform` is optional, so it is loaded only for one. */
export const toWebResponse = (value: unknown): Effect.Effect<unknown> =>
  peek(value, typeIds.httpServerResponse) === undefined
    ? Effect.succeed(value)
    : Effect.zipWith(
        Effect.promise(() => import("@effect/platform/HttpServerResponse")),
        Effect.runtime<never>(),
        ({ toWeb }, runtime) => toWeb(value as never, { runtime })
      )
