/** What tools, resources and prompts share: each call has its own audience, and its failure is recorded once. */
import { formatTool, type ToolAnswer } from "#core/edges/rpc"
import { metered } from "#core/foreign"
import { labelled } from "#core/labels"
import type { Exposure, Violation } from "#core/model"
import { overriding } from "#shared/effect-internals/overrides"
import { invalid } from "#shared/http/refusals"
import type * as Reasons from "#shared/Reasons"
import { answerFailures } from "#shared/rpc/call"
import type { ProjectOptions } from "#shared/rpc/project"
import { inNewUnit } from "#shared/runtime/unit"
import type { Audience } from "#shared/Sensitivity"
import { recordAndExpose } from "#shared/telemetry/incident"
import { McpRequestContext } from "effect/ai/McpSchema"
import * as Cause from "effect/Cause"
import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { HttpServerRequest } from "effect/http/HttpServerRequest"
import * as Logger from "effect/Logger"
import * as Schema from "effect/Schema"
import type { ParseOptions } from "effect/SchemaAST"
import { violationsOf } from "../schema/violations.ts"

/**
 * What a model is told of a failed tool call, in plain JSON. You need it to type the result of
 * `ToolBoundary.project`, or a failed result of a governed toolkit.
 */
export type Answer = ToolAnswer

const { optionalKey } = Schema

/** The schema by which Effect encodes an answer as a tool's result, and decodes a response that holds one. */
export const AnswerSchema: Schema.Top = /* @__PURE__ */ Schema.Struct({
  code: Schema.String,
  title: Schema.String,
  detail: optionalKey(Schema.String),
  hints: optionalKey(Schema.Array(Schema.String)),
  help: optionalKey(Schema.String),
  data: optionalKey(Schema.Json),
  errors: optionalKey(Schema.Array(Schema.Struct({ pointer: Schema.String, detail: Schema.String }))),
  retryable: Schema.Boolean,
  retryAfterSeconds: optionalKey(Schema.Finite),
  incident: optionalKey(Schema.String),
  report: optionalKey(Schema.Json)
} satisfies Record<keyof Answer, Schema.Top>)

/**
 * Logs the failure under a new incident id, and gives the answer for a model. Use it for a tool that is in no
 * Effect `Toolkit`, such as one of another SDK.
 *
 * ```ts
 * const answer = yield* ToolBoundary.project(cause)
 * const result = { isError: true, content: [{ type: "text", text: JSON.stringify(answer) }] }
 * ```
 *
 * @see `ToolBoundary.govern` for a `Toolkit`.
 */
export const project = (failure: unknown, options?: ProjectOptions): Effect.Effect<Answer> =>
  Effect.map(recordAndExpose(failure, "tool", options?.audience ?? "public"), formatTool)

/**
 * One call of a tool, resource or prompt. You need it to write the `audience` function of
 * `ToolBoundary.govern`.
 */
export interface Call {
  /** The name of the tool, resource or prompt. */
  readonly name: string
  /** The model's id for a tool call. MCP has none. */
  readonly id?: string | undefined
}

/** The options of `ToolBoundary.govern`. You need it to share them between toolkits. */
export interface Options {
  /**
   * Whom the model speaks for; `public` by default. A function runs only when a call has failed without a
   * `Governance.grant`. If it fails or takes over two seconds, the audience is `public`.
   */
  readonly audience?: Audience | ((call: Call) => Audience | Effect.Effect<Audience, unknown>) | undefined
}

/** The revision of MCP in use, if the context is that of an MCP request. */
export const mcpRevisionIn = (context: Context.Context<never>): string | undefined =>
  Context.getOrUndefined(context, McpRequestContext)?.protocolVersion

/** Over stdio, MCP owns stdout, and that is where Effect's console loggers write. */
const offStdout = (context: Context.Context<never>): Context.Context<never> => {
  const isOverHttp = Context.getOrUndefined(context, HttpServerRequest) !== undefined
  if (isOverHttp || mcpRevisionIn(context) === undefined) return context
  const console = Context.get(context, Console.Console)
  const error = (...parts: ReadonlyArray<unknown>): void => console.error(...parts)
  const toStderr = { log: error, info: error, debug: error, group: error, groupCollapsed: error }
  return Context.add(context, Console.Console, overriding(console, toStderr)).pipe(
    Context.add(Logger.LogToStderr, true)
  )
}

/**
 * Runs one call, and hands its recorded failure to `respond`. The call is a unit with a caller of its own.
 * So a grant to the surrounding request does not reach the model, and a grant in the handler does not reach
 * that request.
 */
export const answering = <A, R>(
  handler: Effect.Effect<A, unknown, R>,
  boundary: "tool" | "resource" | "prompt",
  call: Call,
  { audience }: Options,
  respond: (exposure: Exposure, cause: Cause.Cause<unknown>) => Effect.Effect<never, unknown>
): Effect.Effect<A, unknown, R> => {
  const names = { [boundary]: call.name, ...(call.id !== undefined && { toolCallId: call.id }) }
  return inNewUnit(
    ({ grant }) =>
      answerFailures(
        handler,
        () => grant?.audience ?? (typeof audience === "function" ? audience(call) : audience),
        (cause, found) =>
          recordAndExpose(cause, boundary, found).pipe(
            Effect.updateContext(offStdout),
            Effect.flatMap((exposure) => respond(exposure, cause))
          )
      ),
    [labelled(names, "internal")],
    "own"
  )
}

type Violations = ReadonlyArray<Violation>

/**
 * Effect keeps only the message of a schema's error, which can quote the value, so this parses again to get
 * pointers. The services that the schema needs are in the call's context.
 */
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
