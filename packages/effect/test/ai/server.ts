/** An MCP server on stdio. It keeps Effect's default logger, which writes to stdout, unless it is given "json". */
import { NodeRuntime, NodeStdio } from "@effect/platform-node"
import { Effect, Layer, Logger, Schema } from "effect"
import { LanguageModel, McpProtocol, McpSchema, McpServer, Tool, Toolkit } from "effect/ai"
import { ToolBoundary } from "faultline/ai"
import { mockModel } from "./model.ts"
import { handlers, outcomeOf, outcomes, Policy, quoting, Shop } from "./shop.ts"

const Tools = ToolBoundary.govern(Shop)

const More = ToolBoundary.govern(
  Toolkit.make(
    Tool.make("agent", { success: Schema.String }),
    Tool.make("ask", { failure: McpSchema.InputRequired, success: Schema.String })
  )
)

const MoreLive = More.toLayer({
  agent: () =>
    LanguageModel.generateText({ prompt: "Go", toolkit: Tools }).pipe(
      Effect.match({ onFailure: (error) => error._tag, onSuccess: () => "no failure" }),
      Effect.provide([mockModel(["error", { outcome: "disguised" }]).layer, Tools.toLayer(handlers)])
    ),
  ask: () =>
    Effect.withFiber((fiber) => {
      const state = (fiber.context.mapUnsafe.get(McpSchema.McpRequestContext.key) as any).requestState
      return state
        ? Effect.succeed(state)
        : Effect.fail(new McpSchema.InputRequired({ requestState: "again" }))
    })
})

const completion = { outcome: (input: string) => Effect.map(outcomeOf(input), (text) => [text]) }

const Registrations = Layer.mergeAll(
  McpServer.toolkit(Tools),
  McpServer.toolkit(More),
  ToolBoundary.resource({ uri: "stock://all", name: "stock", content: outcomes.masked() }),
  ToolBoundary.resource`shop://outcomes/${McpSchema.param("outcome", quoting)}`({
    name: "outcome",
    completion,
    content: (_, outcome) => outcomeOf(outcome)
  }),
  ToolBoundary.prompt({
    name: "outcome",
    parameters: { outcome: Schema.String, note: Schema.optionalKey(quoting) },
    completion,
    content: ({ outcome }) => outcomeOf(outcome)
  })
)

const protocols = [McpProtocol.v2026_07_28, McpProtocol.v2025_11_25] as const
const stderrLogger = Logger.layer([Logger.withConsoleError(Logger.formatJson)])

Registrations.pipe(
  Layer.provide([Tools.toLayer(handlers), MoreLive]),
  Layer.provide(McpServer.layerStdio({ name: "shop", version: "1.0.0", protocols })),
  Layer.provide([NodeStdio.layer, Policy, process.argv[2] === "json" ? stderrLogger : Layer.empty]),
  Layer.launch,
  NodeRuntime.runMain
)
