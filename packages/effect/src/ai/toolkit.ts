/** Governs each call of a toolkit, from its parameters to its encoded result. */
import { formatTool, unencodable } from "#core/edges/rpc"
import { isObject, peek } from "#core/values"
import * as AiError from "effect/ai/AiError"
import * as Tool from "effect/ai/Tool"
import * as Toolkit from "effect/ai/Toolkit"
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import * as Schema from "effect/Schema"
import type { ParseOptions } from "effect/SchemaAST"
import * as Stream from "effect/Stream"
import {
  type Handler,
  handlerOf,
  inErrorMode,
  mapHandlers,
  withOwnHandler
} from "../effect-internals/tools.ts"
import { soleFailure } from "../port/cause.ts"
import { withServices } from "../port/effect.ts"
import {
  type Answer,
  answering,
  AnswerSchema,
  badParameters,
  mcpRevisionIn,
  type Options,
  resultViolations
} from "./call.ts"

type Results = Stream.Stream<unknown, unknown, unknown>

interface ToolCall {
  readonly tool: Tool.Any
  readonly id: string | undefined
  readonly options: Options
  readonly isOverMcp: boolean
  /** Whether a failure goes to the model. If not, it ends the run, and the application gets it whole. */
  readonly isAnswered: boolean
  isRecorded: boolean
}

/**
 * A model's call has an id, and an MCP client's has none. So a model's call from inside an MCP tool is not
 * mistaken for the client's.
 */
const toolCallIn = (
  context: Context.Context<never>,
  tool: Tool.Any,
  id: string | undefined,
  options: Options
): ToolCall => {
  const isOverMcp = id === undefined && mcpRevisionIn(context) !== undefined
  const isAnswered = isOverMcp || tool.failureMode === "return"
  return { tool, id, options, isOverMcp, isAnswered, isRecorded: false }
}

/** The call that a governed toolkit is about to hand to its handler. */
const Pending = /* @__PURE__ */ Context.Reference<ToolCall | undefined>("faultline/ToolBoundary/Pending", {
  defaultValue: () => undefined
})

const answers = new WeakSet<object>()

const isAnswer = (value: unknown): boolean => isObject(value) && answers.has(value)

/** MCP's way for a tool to ask its client for more. Effect raises it as a failure, but it is not logged as one. */
const inputRequired = "InputRequired"

const asksForInput = (call: ToolCall, cause: Cause.Cause<unknown>): boolean =>
  call.isOverMcp && peek(soleFailure(cause), "_tag") === inputRequired

/** Records a failure of the effect. Then it fails with the answer, or else with what the application gets. */
const recording = <A, R>(
  self: Effect.Effect<A, unknown, R>,
  call: ToolCall,
  forApplication?: Cause.Cause<unknown>
): Effect.Effect<A, unknown, R> =>
  answering(self, "tool", { name: call.tool.name, id: call.id }, call.options, (exposure, cause) => {
    call.isRecorded = true
    if (!call.isAnswered) return Effect.failCause(forApplication ?? cause)
    const answer = formatTool(exposure)
    answers.add(answer)
    return Effect.fail(answer)
  })

const governedHandlers = new WeakSet<Handler>()

/**
 * Governs the handler itself, so that it is still governed after `Toolkit.merge`, which keeps a toolkit's
 * tools and drops the toolkit.
 */
const governHandler = (handler: Handler, tool: Tool.Any, options: Options): Handler => {
  if (governedHandlers.has(handler)) return handler
  const governed: Handler = (parameters, context) =>
    Effect.withFiber((fiber) => {
      const call = fiber.getRef(Pending) ?? toolCallIn(fiber.context, tool, context.toolCallId, options)
      // The outcome is an effect, so that a request for input gets past the recording.
      const outcome = Effect.matchCauseEffect(
        Effect.suspend(() => handler(parameters, context)),
        {
          onSuccess: (result) => Effect.succeed(Effect.succeed(result)),
          onFailure: (cause): Effect.Effect<Effect.Effect<unknown, unknown>, unknown> =>
            asksForInput(call, cause) ? Effect.succeed(Effect.failCause(cause)) : Effect.failCause(cause)
        }
      )
      return Effect.provideService(Effect.flatten(recording(outcome, call)), Pending, undefined)
    })
  governedHandlers.add(governed)
  return governed
}

const aiFailure = ({ tool }: ToolCall, reason: AiError.AiErrorReason): Cause.Cause<unknown> =>
  Cause.fail(AiError.make({ module: "Toolkit", method: `${tool.name}.handle`, reason }))

const aiReasonOf = (cause: Cause.Cause<unknown>): AiError.AiErrorReason | undefined => {
  const error = soleFailure(cause)
  return AiError.isAiError(error) ? error.reason : undefined
}

/** What failed before the handler ran. */
const refuse = (
  call: ToolCall,
  cause: Cause.Cause<unknown>,
  parameters: unknown,
  options: ParseOptions | undefined
): Effect.Effect<never, unknown> => {
  if (aiReasonOf(cause)?._tag !== "ToolParameterValidationError")
    return recording(Effect.failCause(cause), call)
  const schema = Schema.toCodecJson(call.tool.parametersSchema)
  return Effect.flatMap(badParameters(schema, parameters, options), (refusal) => {
    const description = (refusal.errors ?? [])
      .map(({ detail, pointer }) => `${detail} at "${pointer}"`)
      .join("; ")
    const reason = new AiError.ToolParameterValidationError({ toolName: call.tool.name, description })
    return recording(Effect.fail(refusal), call, aiFailure(call, reason))
  })
}

/** What failed in the handler, or after it. Effect's error for a bad result holds the whole result, which has no labels. */
const conclude = (call: ToolCall, cause: Cause.Cause<unknown>): Effect.Effect<never, unknown> => {
  const isSettled = call.isAnswered ? isAnswer(soleFailure(cause)) : call.isRecorded
  if (isSettled || asksForInput(call, cause)) return Effect.failCause(cause)
  const reason = aiReasonOf(cause)
  if (reason?._tag !== "ToolResultEncodingError") return recording(Effect.failCause(cause), call)
  const { name: toolName, successSchema } = call.tool
  return Effect.flatMap(
    resultViolations(Schema.toCodecJson(successSchema), reason.toolResult),
    (violations) => {
      const defect = unencodable(violations)
      const bare = new AiError.ToolResultEncodingError({
        toolName,
        toolResult: undefined,
        description: defect.message
      })
      return recording(Effect.die(defect), call, aiFailure(call, bare))
    }
  )
}

/** `McpServer` replaces a failure of any other origin than the handler with its own text. */
const asResult = (
  failing: Effect.Effect<never, unknown>,
  call: ToolCall,
  origin: Tool.FailureOrigin
): Effect.Effect<unknown, unknown> =>
  Effect.catchIf(failing, isAnswer, (answer) =>
    Effect.succeed({
      result: answer,
      encodedResult: answer,
      isFailure: true,
      failureOrigin: call.isOverMcp ? "handler" : origin,
      preliminary: false
    })
  )

/**
 * Governs `handling`, which is Effect's own `handle` for the tool in the mode "error". `services` are those
 * of the handler's layer, so that all failures of a call meet the same policy and loggers.
 */
const governCall = (
  handling: Effect.Effect<Results, unknown, unknown>,
  call: ToolCall,
  services: Context.Context<never>,
  parameters: unknown,
  options: ParseOptions | undefined
): Effect.Effect<Results, unknown, unknown> =>
  Effect.matchCauseEffect(Effect.provideService(handling, Pending, call), {
    onFailure: (cause) =>
      Effect.map(
        asResult(withServices(refuse(call, cause, parameters, options), services), call, "parameters"),
        Stream.succeed
      ),
    onSuccess: (results) =>
      Effect.succeed(
        Stream.catchCause(results, (cause) => {
          const origin = isAnswer(soleFailure(cause)) ? "handler" : "result"
          return Stream.fromEffect(asResult(withServices(conclude(call, cause), services), call, origin))
        })
      )
  })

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
  const inner = changing((tool) => inErrorMode(tool.setFailure(Sendable)))
  const own = new Map(Object.entries(outer.tools).filter(([, tool]) => hasHandler(tool)))
  const withGovernedHandlers = (services: Context.Context<never>): Context.Context<never> =>
    mapHandlers(services, [...own.values()], (handler, tool) => governHandler(handler, tool, options))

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
      tools: changing((tool) =>
        withOwnHandler(tool.setFailure(Sendable), (handler) => governHandler(handler, tool, options))
      ).tools,
      toJSON: () => outer.toJSON(),
      toHandlers: (build: never) => Effect.map(outer.toHandlers(build), withGovernedHandlers)
    }
  ) as unknown as Toolkit.Toolkit<Governed<Tools>>
}
