/** The error schemas that stand for a governed endpoint's reasons. */
import { readProblemDocument } from "#core/edges/remote"
import { declaredStatus } from "#core/model"
import type { Tagged } from "#shared/http/listed"
import type { ProblemResponse } from "#shared/http/published"
import * as Reason from "#shared/Reason"
import { definitionOfClass, receive } from "#shared/remote/received"
import * as HttpApiSchema from "effect/http-api/HttpApiSchema"
import * as Schema from "effect/Schema"

const ours = new WeakSet<Schema.Top>()

export const isProblemSchema = (schema: Schema.Top): boolean => ours.has(schema)

/** The boundary writes a tagged response too. This schema describes it, and reads it. */
export const taggedSchema = ({ status, type }: Tagged): Schema.Top => {
  const own = type as unknown as Schema.Top
  const isOwnStatus = status === declaredStatus(definitionOfClass(type))
  const schema = Schema.toCodecJson(isOwnStatus ? own : HttpApiSchema.status(status)(own))
  ours.add(schema)
  return schema
}

const pastTheBoundary = (reason: Reason.Reason): never => {
  throw new TypeError(
    "A middleware that was added after HttpApiBoundary.govern failed with a reason. Make govern the API's last step.",
    { cause: reason }
  )
}

/** One error schema for each status. The boundary writes the responses; these describe them, and read them. */
export const problemSchemas = (
  responses: ReadonlyArray<ProblemResponse>,
  reasons: ReadonlyArray<Reason.AnyClass>
): ReadonlyArray<Schema.Top> =>
  responses.map(({ body, description, status, ...response }) => {
    const headers = Object.fromEntries(
      Object.entries(response.headers).map(([name, isCertain]) => [
        name,
        isCertain ? Schema.String : Schema.optionalKey(Schema.String)
      ])
    )
    const schema = Schema.declare(Reason.is)
      .pipe(
        HttpApiSchema.encodeToWithHeaders(
          { body, headers },
          { decode: ({ body }) => receive(reasons, readProblemDocument(body)), encode: pastTheBoundary }
        ),
        HttpApiSchema.asJson({ contentType: "application/problem+json" }),
        HttpApiSchema.status(status)
      )
      .annotate({ description })
    ours.add(schema)
    return schema
  })
