/**
 * MCP's resources and prompts. Effect turns a handler's failure into its message before any middleware sees
 * it. So each handler leaves its answer beside the request, and the registered function fails with that.
 */
import { formatMcpError, type JsonRpcError } from "#core/edges/rpc"
import { peek } from "#core/values"
import { overriding } from "#shared/effect-internals/overrides"
import { invalid } from "#shared/http/refusals"
import * as McpServer from "effect/ai/McpServer"
import type * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { soleFailure } from "../port/cause.ts"
import { withServices } from "../port/effect.ts"
import { answering, badParameters, mcpRevisionIn } from "./call.ts"

type Subject = "resource" | "prompt"
type Handling = Effect.Effect<unknown, unknown, unknown>
type Handler = Handling | ((...args: ReadonlyArray<unknown>) => Handling)
type Handlers = Readonly<Record<string, Handler>>

/** What `McpServer.resource` and `McpServer.prompt` take. */
interface Declared {
  readonly name: string
  readonly content: Handler
  readonly completion?: Handlers | undefined
  readonly parameters?: Schema.Struct.Fields | undefined
}

/** What they hand to the server. */
interface Registration {
  readonly handle: Handler
  readonly completions?: Handlers
}

interface Request {
  error: JsonRpcError | undefined
}

const CurrentRequest = /* @__PURE__ */ Context.Reference<Request | undefined>(
  "faultline/ToolBoundary/Request",
  {
    defaultValue: () => undefined
  }
)

type Wrap = (handling: Handling, args: ReadonlyArray<unknown>) => Handling

const wrapping = (handler: Handler, wrap: Wrap): Handler =>
  Effect.isEffect(handler)
    ? wrap(handler, [])
    : (...args) =>
        wrap(
          Effect.suspend(() => handler(...args)),
          args
        )

const wrappingEach = (handlers: Handlers | undefined, wrap: Wrap): Handlers =>
  Object.fromEntries(Object.entries(handlers ?? {}).map(([name, handler]) => [name, wrapping(handler, wrap)]))

const refusalOf = (subject: Subject, { parameters = {} }: Declared, input: unknown): Effect.Effect<unknown> =>
  subject === "prompt"
    ? badParameters(Schema.Struct(parameters), input)
    : Effect.succeed(
        invalid(undefined, [{ pointer: "/uri", detail: "Expected a URI that fits the template" }])
      )

/** Effect 4.0's own layers bring the shared server with them, and later ones require it. */
const withServer = (
  layer: Layer.Layer<never, never, McpServer.McpServer>
): Layer.Layer<never, never, unknown> =>
  Layer.unwrap(
    Effect.map(Effect.serviceOption(McpServer.McpServer), (server) =>
      Option.isSome(server) ? layer : Layer.provide(layer, McpServer.McpServer.layer)
    )
  )

const governed = (
  subject: Subject,
  register: (declared: never) => Effect.Effect<void, never, unknown>,
  declared: Declared
): Layer.Layer<never, never, unknown> => {
  const answered = (handling: Handling, readsResource = false): Handling =>
    answering(handling, subject, { name: declared.name }, {}, (exposure) =>
      Effect.withFiber((fiber) => {
        const error = formatMcpError(exposure, readsResource, mcpRevisionIn(fiber.context) ?? "")
        const request = fiber.getRef(CurrentRequest)
        if (request !== undefined) request.error = error
        return Effect.fail(error)
      })
    )

  /** A failure that is not the handler's: of the arguments, or of what the handler gave. */
  const answerOther = (cause: Cause.Cause<unknown>, input: unknown): Handling =>
    answered(
      peek(soleFailure(cause), "_tag") === "InvalidParams"
        ? Effect.flatMap(refusalOf(subject, declared, input), Effect.fail)
        : Effect.failCause(cause)
    )

  const governServer = (
    services: Context.Context<McpServer.McpServer>
  ): Context.Context<McpServer.McpServer> => {
    const serve: Wrap = (handling, [input]) =>
      Effect.suspend(() => {
        const request: Request = { error: undefined }
        return Effect.catchCause(handling, (cause) =>
          request.error === undefined
            ? withServices(answerOther(cause, input), services)
            : Effect.fail(request.error)
        ).pipe(Effect.provideService(CurrentRequest, request))
      })
    const server = Context.get(services, McpServer.McpServer)
    const adding = (add: (registration: never) => Effect.Effect<void>) => (registration: Registration) =>
      add({
        ...registration,
        handle: wrapping(registration.handle, serve),
        completions: wrappingEach(registration.completions, serve)
      } as never)
    const governing = overriding(server, {
      addResource: adding(server.addResource),
      addResourceTemplate: adding(server.addResourceTemplate),
      addPrompt: adding(server.addPrompt)
    })
    return Context.add(services, McpServer.McpServer, governing)
  }

  const content = wrapping(declared.content, (handling) => answered(handling, subject === "resource"))
  const completion = wrappingEach(declared.completion, (handling) => answered(handling))
  const registering = register({ ...declared, content, completion } as never)
  return withServer(
    Layer.effectDiscard(Effect.updateContext(registering as Effect.Effect<void>, governServer))
  )
}

/**
 * Registers an MCP resource. Use it in place of `McpServer.resource` when the content can fail. The failure
 * is logged once, and the client gets its public answer as a JSON-RPC error.
 *
 * ```ts
 * ToolBoundary.resource`orders://${McpSchema.param("id", Schema.String)}`({
 *   name: "order",
 *   content: () => Effect.fail(new Reasons.NotFound())
 * })
 * ```
 */
export const resource: typeof McpServer.resource = ((...args: ReadonlyArray<never>) => {
  const register = McpServer.registerResource as unknown as (...args: ReadonlyArray<never>) => never
  return args.length === 1
    ? governed("resource", register, args[0] as never)
    : (declared: Declared) => governed("resource", register(...args), declared)
}) as typeof McpServer.resource

/**
 * Registers an MCP prompt. Use it in place of `McpServer.prompt` when the content can fail. The failure is
 * logged once, and the client gets its public answer as a JSON-RPC error.
 *
 * ```ts
 * ToolBoundary.prompt({ name: "complaint", content: () => Effect.fail(new Reasons.NotFound()) })
 * ```
 */
export const prompt: typeof McpServer.prompt = ((declared: Declared) =>
  governed("prompt", McpServer.registerPrompt, declared)) as typeof McpServer.prompt
