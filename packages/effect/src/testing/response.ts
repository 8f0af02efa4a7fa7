import { peek } from "#core/values"
import * as Effect from "effect/Effect"
import type { HttpClientResponse } from "effect/http/HttpClientResponse"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import * as Stream from "effect/Stream"
import { typeIds } from "../effect-internals/typeIds.ts"

const readWeb = async (response: Response): Promise<unknown> => {
  const chunks: Array<string> = []
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader()
  try {
    for (let next = await reader?.read(); next?.done === false; next = await reader?.read())
      chunks.push(next.value)
  } catch {
    // A caller keeps what came before a body broke off.
  }
  return [response.statusText, response.headers, chunks.join("")]
}

/** A result as its caller reads it: of an HTTP response, the headers and the whole body. */
export const readResponse = (value: unknown): Effect.Effect<unknown> =>
  Effect.withFiber((fiber) => {
    if (HttpServerResponse.isHttpServerResponse(value))
      return Effect.promise(() => readWeb(HttpServerResponse.toWeb(value, { context: fiber.context })))
    if (value instanceof Response) return Effect.promise(() => readWeb(value))
    if (peek(value, typeIds.httpClientResponse) === undefined) return Effect.succeed(value)
    // Its request holds what the test itself sent.
    const { headers, stream } = value as HttpClientResponse
    const body = Stream.mkString(Stream.decodeText(Stream.catchCause(stream, () => Stream.empty)))
    return Effect.map(body, (text) => [Object.entries(headers), text])
  })
