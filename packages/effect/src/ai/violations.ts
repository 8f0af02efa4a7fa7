/** Effect keeps only the message of a schema's refusal, which can quote the value. Parsing again gives pointers. */
import { metered } from "#core/edges/http"
import type { Violation } from "#core/model"
import { invalid } from "#shared/http/refusals"
import type * as Reasons from "#shared/Reasons"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { ParseOptions } from "effect/SchemaAST"
import { violationsOf } from "../schema/violations.ts"

type Violations = ReadonlyArray<Violation>

/** The services that the schema needs are those of the call, which are in the context. */
const violationsFrom = (parse: () => Effect.Effect<unknown, unknown, unknown>): Effect.Effect<Violations> =>
  Effect.matchCause(Effect.suspend(parse) as Effect.Effect<unknown, unknown>, {
    onSuccess: () => [],
    onFailure: (cause) => {
      const error = Cause.squash(cause)
      return Schema.isSchemaError(error) ? violationsOf(error.issue) : []
    }
  })

/** Lists every violation of the parameters, or the first if they are too large for that. */
export const badParameters = (
  schema: Schema.Top,
  input: unknown,
  options?: ParseOptions
): Effect.Effect<Reasons.InvalidArgument> => {
  const decode = Schema.decodeUnknownEffect(schema)
  return violationsFrom(() => decode(metered(input), { ...options, errors: "all" })).pipe(
    Effect.flatMap((all) =>
      all.length > 0
        ? Effect.succeed(all)
        : violationsFrom(() => decode(input, { ...options, errors: "first" }))
    ),
    Effect.map((errors) => invalid("The parameters do not match their schema", errors))
  )
}

export const resultViolations = (schema: Schema.Top, result: unknown): Effect.Effect<Violations> =>
  violationsFrom(() => Schema.encodeUnknownEffect(schema)(result))
