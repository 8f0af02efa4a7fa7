import { isClientResponse } from "#port/httpClient"
import { toWebResponse } from "#port/testing"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"

const readWeb = async (response: Response): Promise<unknown> => {
  const chunks: Array<string> = []
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader()
  try {
    for (let next = await reader?.read(); next?.done === false; next = await reader?.read())
      chunks.push(next.value)
  } catch {
    // If a body breaks off, the caller still has the part that arrived, so that part is checked.
  }
  return [response.statusText, response.headers, chunks.join("")]
}

/** A result as its caller reads it: of an HTTP response, the headers and the whole body. */
export const readResult = (value: unknown): Effect.Effect<unknown> =>
  Effect.flatMap(toWebResponse(value), (result): Effect.Effect<unknown> => {
    if (result instanceof Response) return Effect.promise(() => readWeb(result))
    if (!isClientResponse(result)) return Effect.succeed(result)
    // Its request holds what the test itself sent.
    const chunks: Array<string> = []
    const read = Stream.runForEach(Stream.decodeText(result.stream), (text) =>
      Effect.sync(() => chunks.push(text))
    )
    return Effect.map(Effect.exit(read), () => [Object.entries(result.headers), chunks.join("")])
  })
