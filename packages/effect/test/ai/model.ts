import { Effect, Layer, Stream } from "effect"
import { LanguageModel } from "effect/ai"

/** A model that makes the given calls, and then says "done". It keeps each prompt that it is sent. */
export const mockModel = (...calls: ReadonlyArray<readonly [name: string, params: unknown]>) => {
  const prompts: Array<any> = []
  const parts = ({ prompt }: LanguageModel.ProviderOptions): Array<any> => {
    prompts.push(JSON.parse(JSON.stringify(prompt)))
    return prompts.length > 1
      ? [{ type: "text", text: "done" }]
      : calls.map(([name, params], index) => ({ type: "tool-call", id: `call-${index}`, name, params }))
  }
  const model = LanguageModel.make({
    generateText: (options) => Effect.sync(() => parts(options)),
    streamText: (options) => Stream.suspend(() => Stream.fromIterable(parts(options)))
  })
  /** The tool results in the last prompt. */
  const read = (): Array<any> =>
    prompts.at(-1).content.flatMap((message: any) => (message.role === "tool" ? message.content : []))
  return { layer: Layer.effect(LanguageModel.LanguageModel, model), prompts, read }
}
