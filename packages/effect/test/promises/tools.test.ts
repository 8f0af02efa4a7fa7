/** The scenarios of the shared promises test, through a governed toolkit and MCP's resources and prompts. */
import { expect, it } from "@effect/vitest"
import { type Cause, Effect, Layer } from "effect"
import { Chat, McpSchema, McpServer, Tool, Toolkit } from "effect/ai"
import { Governance, Reasons, type Sensitivity } from "faultline"
import { ToolBoundary } from "faultline/ai"
import { scenario } from "../../../shared/test/promises/scenario.ts"
import { mockModel } from "../ai/model.ts"
import { jsonLogger } from "../major.ts"

const policy = [{ kind: "permission_denied", as: Reasons.NotFound }] as const

const Tools = ToolBoundary.govern(
  Toolkit.make(Tool.make("return", { failureMode: "return" }), Tool.make("error"))
)

const clientInfo = { name: "test", version: "1" }
const client = McpSchema.McpServerClient.of({
  clientId: 1,
  protocolVersion: "2025-11-25",
  clientCapabilities: {},
  clientInfo,
  initializePayload: { protocolVersion: "2025-11-25", capabilities: {}, clientInfo }
} as never)

/** What the model and an MCP client get when the handler fails with the scenario, and what is logged. */
const run = (seed: number, hiddenSeed: number, audience: Sensitivity.Audience) => {
  const { cause, rootText } = scenario(seed, hiddenSeed)
  const logs: Array<string> = []
  const content = () =>
    Effect.andThen(
      Governance.grant(audience),
      Effect.flatMap(cause, (failure) => Effect.failCause(failure as Cause.Cause<never>))
    )
  const model = mockModel(["return", {}])
  const toModel = Effect.gen(function* () {
    const chat = yield* Chat.empty
    for (const prompt of ["Go", "And?"]) yield* chat.generateText({ prompt, toolkit: Tools })
    return model.read()
  })
  const overMcp = (server: McpServer.McpServer["Service"]): Array<Effect.Effect<unknown, unknown, any>> => [
    server.callTool({ name: "return", arguments: {} }),
    server.callTool({ name: "error", arguments: {} }),
    Effect.flip(server.findResource("shop://stock")),
    Effect.flip(server.getPromptResult({ name: "greeting" }))
  ]
  const layer = Layer.mergeAll(
    McpServer.toolkit(Tools),
    ToolBoundary.resource({ uri: "shop://stock", name: "stock", content: content() }),
    ToolBoundary.prompt({ name: "greeting", content })
  ).pipe(
    Layer.provideMerge([
      Tools.toLayer({ return: content, error: content }),
      McpServer.McpServer.layer,
      Layer.succeed(McpSchema.McpServerClient, client),
      model.layer
    ]),
    Layer.provideMerge([Governance.layer({ service: "test", policy }), jsonLogger((line) => logs.push(line))])
  )
  // The scenario makes a new failure on each run, so each seed takes one way, and they all take turns.
  return Effect.flatMap(McpServer.McpServer, (server) => [toModel, ...overMcp(server)][seed % 5]!).pipe(
    Effect.map((output) => ({ logs, output: JSON.stringify(output), rootText })),
    Effect.provide(layer)
  ) as Effect.Effect<{ logs: Array<string>; output: string; rootText: string }, unknown>
}

const labelsIn = (text: string) => [
  ...new Set([...text.matchAll(/VALUE_([a-z_]+)_\d+x/g)].map(([, label]) => label!))
]

const uuid = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g

const seeds = Array.from({ length: Number(process.env.PROMISES_RUNS ?? 45) }, (_, seed) => seed)

it.live.each(seeds)(
  "seed %i: a model gets only what its audience may know, and the log gets the cause",
  (seed) =>
    Effect.gen(function* () {
      const { logs, output, rootText } = yield* run(seed, seed + 1e6, "public")
      const owner = yield* run(seed, seed + 1e6, "owner")
      const twin = yield* run(seed, seed + 2e6, "public")

      expect(["public"]).toEqual(expect.arrayContaining(labelsIn(output)))
      expect(["public", "private", "private_confidential"]).toEqual(
        expect.arrayContaining(labelsIn(owner.output))
      )
      expect(["public", "private", "internal"]).toEqual(expect.arrayContaining(labelsIn(logs.join())))
      expect(output + owner.output).not.toContain("ROOT_CAUSE")
      expect(twin.output.replace(uuid, "")).toBe(output.replace(uuid, ""))

      expect(logs).toEqual([expect.stringContaining(rootText)])
      expect(output).toContain(JSON.parse(logs[0]!).annotations.incident)
    })
)

it.live("the scenarios put every label that an owner may see before the model", () =>
  Effect.gen(function* () {
    let outputs = ""
    for (const seed of seeds)
      if (labelsIn(outputs).length < 3) outputs += (yield* run(seed, seed + 1e6, "owner")).output
    expect(labelsIn(outputs).sort()).toEqual(["private", "private_confidential", "public"])
  })
)
