import { peek } from "#core/values"
import * as Tool from "effect/ai/Tool"
import * as Toolkit from "effect/ai/Toolkit"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import * as Schema from "effect/Schema"
import { type Answer, AnswerSchema } from "./answer.ts"
import type { Options } from "./call.ts"
import { governCall, governHandler, inputRequired, toolCallIn } from "./toolCall.ts"

type AnyTools = Record<string, Tool.Any>

type WithAnswer<T extends Tool.Any> =
  T extends Tool.Tool<infer Name, infer Config, infer Requirements>
    ? [Config["failureMode"], Tool.RequiresHandler<T>] extends ["error", boolean] | [unknown, false]
      ? T
      : Tool.Tool<
          Name,
          {
            readonly parameters: Config["parameters"]
            readonly success: Config["success"]
            readonly failure: Schema.Codec<Config["failure"]["Type"] | Answer, Answer>
            readonly failureMode: Config["failureMode"]
          },
          Requirements
        >
    : never

/**
 * The tools of a governed toolkit. You need it to write the type of what `ToolBoundary.govern` returns.
 * Effect gives a handler's failure and a returned one the same type, so that type is the union of both. A
 * failed result holds the `Answer`, never the reason.
 */
export type Governed<Tools extends AnyTools> = { readonly [Name in keyof Tools]: WithAnswer<Tools[Name]> }

/** The provider or the client runs the other tools, so their failures are not ours to answer. */
const hasHandler = (tool: Tool.Any): boolean =>
  Tool.isProviderDefined(tool) ? tool.requiresHandler : peek(tool, "execution") !== "client"

/** All that a governed tool can send as a failure. Effect refuses to encode anything else. */
const Sendable = /* @__PURE__ */ Schema.Union([AnswerSchema, Schema.TaggedStruct(inputRequired, {})])

/** A copy whose failures all arrive in the error channel. `Tool` has no setter for the mode. */
const failing = (tool: Tool.Any): Tool.Any =>
  Object.assign(tool.setFailure(Sendable), { failureMode: "error" })

const handlerOf = (services: Context.Context<never>, tool: Tool.Any): Tool.Handler<string> | undefined =>
  services.mapUnsafe.get(tool.id) as Tool.Handler<string> | undefined

const governHandlers = (
  services: Context.Context<never>,
  tools: ReadonlyArray<Tool.Any>,
  options: Options
): Context.Context<never> => {
  const governed = new Map(services.mapUnsafe)
  for (const tool of tools) {
    const found = handlerOf(services, tool)
    if (found !== undefined)
      governed.set(tool.id, { ...found, handler: governHandler(found.handler, tool, options) })
  }
  return Context.makeUnsafe(governed)
}

/**
 * Gives a toolkit that logs each failure of a tool once, and tells the model only what the policy allows. Use
 * it in place of the original: for `toLayer`, `LanguageModel` and `McpServer.toolkit`.
 *
 * ```ts
 * const FindOrder = Tool.make("find_order", { failure: OrderNotFound, failureMode: "return" })
 * const Tools = ToolBoundary.govern(Toolkit.make(FindOrder))
 * ```
 */
export const govern = <Tools extends AnyTools>(
  toolkit: Toolkit.Toolkit<Tools>,
  options: Options = {}
): Toolkit.Toolkit<Governed<Tools>> => {
  const all: ReadonlyArray<Tool.Any> = Object.values(toolkit.tools)
  const changing = (change: (tool: Tool.Any) => Tool.Any): Toolkit.Toolkit<AnyTools> =>
    Toolkit.make(...all.map((tool) => (hasHandler(tool) ? change(tool) : tool))) as Toolkit.Toolkit<AnyTools>
  const outer = changing((tool) => tool.setFailure(Sendable))
  const inner = changing(failing)
  const own = new Map(Object.entries(outer.tools).filter(([, tool]) => hasHandler(tool)))
  const withGovernedHandlers = (services: Context.Context<never>): Context.Context<never> =>
    governHandlers(services, [...own.values()], options)

  const evaluate = Effect.contextWith((services: Context.Context<never>) =>
    Effect.map(Effect.provideContext(inner, withGovernedHandlers(services)), (built) => ({
      tools: outer.tools,
      handle: (...args: Parameters<typeof built.handle>) =>
        Effect.withFiber((fiber) => {
          const [name, parameters, id, parseOptions] = args
          const tool = own.get(name)
          if (tool === undefined) return built.handle(...args)
          const call = toolCallIn(fiber.context, tool, id, options)
          const layerServices = handlerOf(services, tool)?.context ?? Context.empty()
          return governCall(built.handle(...args), call, layerServices, parameters, parseOptions)
        })
    }))
  )

  // A toolkit is a function, so that a class can extend it. No expression can have its type.
  return Object.assign(
    function () {},
    outer,
    Effectable.Prototype({ label: "Toolkit", evaluate: () => evaluate }),
    {
      toJSON: () => outer.toJSON(),
      toHandlers: (build: never) => Effect.map(outer.toHandlers(build), withGovernedHandlers)
    }
  ) as unknown as Toolkit.Toolkit<Governed<Tools>>
}
