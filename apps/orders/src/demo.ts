/** Starts the service, provokes real failures, and shows what each audience gets. */
import { execFile } from "node:child_process"
import { join } from "node:path"
import { NodeServices } from "@effect/platform-node"
import { ConfigProvider, Console, Effect, FileSystem, Layer, Logger } from "effect"
import { Report } from "faultline"
import { CliBoundary } from "faultline/cli"
import { request, rpcClient } from "./demo/client.ts"
import {
  type Answer,
  answerText,
  bold,
  color,
  dim,
  heading,
  reportText,
  row,
  textWidth,
  wrapped
} from "./demo/print.ts"
import { serve } from "./edge/server.ts"
import { cards, listen, sandbox } from "./gateway/sandbox.ts"
import { Policy } from "./governance.ts"

/** The service's log: lines of JSON, as `orders serve` prints them. */
const log: Array<string> = []
const LogLive = Logger.layer([Logger.map(Logger.formatJson, (line) => log.push(line))])

/** What an operator finds in the log, given the incident id of a caller's answer. */
const lookUp = (instance: string): Report.Report =>
  Report.fromSnapshot(log.find((line) => line.includes(instance.replace("urn:uuid:", ""))))

const ask = (
  url: string,
  token: string,
  body?: object
): Effect.Effect<Answer & { readonly instance: string }> =>
  Effect.promise(async () => (await request(url, token, body)).json())

const ordersCommand = join(import.meta.dirname, "main.ts")
// With the package installed, this is `npx faultline`.
const faultlineCommand = join(import.meta.dirname, "../../faultline/src/main.ts")

/** Runs a command as a process of its own, and gives what it printed and how it ended. */
const runCli = (command: ReadonlyArray<string>, settings: object, input = ""): Effect.Effect<string> =>
  Effect.callback((resume, signal) => {
    const { NODE_COMPILE_CACHE } = process.env
    const env = { ...settings, NODE_COMPILE_CACHE, COLUMNS: `${textWidth}`, FORCE_COLOR: color ? "1" : "0" }
    const cwd = join(import.meta.dirname, "../../..")
    const child = execFile(
      process.execPath,
      [...process.execArgv, ...command],
      { cwd, env, signal },
      (_error, stdout, stderr) =>
        resume(Effect.succeed(`${stdout}${stderr}${dim("exit code:")} ${child.exitCode}`))
    )
    child.stdin?.end(input)
  })

const demo = Effect.gen(function* () {
  const folder = yield* (yield* FileSystem.FileSystem).makeTempDirectoryScoped({ prefix: "orders-demo-" })
  const gateway = yield* listen(sandbox)
  const settings = { ORDERS_DATABASE: join(folder, "orders.sqlite"), ORDERS_GATEWAY: gateway.url }
  const url = yield* Effect.provide(serve(0), ConfigProvider.layer(ConfigProvider.fromUnknown(settings)))

  /** Sends one request as a third party's app and as Ada herself, then reads the log. */
  const scene = Effect.fnUntraced(function* (title: string, path: string, body?: object) {
    const app = yield* ask(url + path, "ada-app-token", body)
    const owner = yield* ask(url + path, "ada-token", body)
    yield* heading(title, `${body ? "POST" : "GET"} ${path}`)
    yield* row("public", answerText(app, app.instance))
    yield* row("owner", answerText(owner) === answerText(app) ? dim("the same") : answerText(owner))
    yield* row("operator", reportText(lookUp(app.instance)))
    return app.instance
  })

  const order = { reference: "birthday", sku: "pen", quantity: 2 }
  const card = { number: cards.declined, holder: "Ada Lovelace" }
  yield* ask(`${url}/orders`, "ada-token", order)

  yield* Console.log(
    `\n${wrapped(`${bold("Faultline")}: declare a failure once, keep its root cause, leak nothing.`)}`
  )
  yield* Console.log(
    dim(
      wrapped(
        "Real failures of a real service: what a third party's app (public) and the customer (owner) are answered, and what the operator finds in the log under the same incident id."
      )
    )
  )

  yield* scene("A declined card", "/orders/o-1/pay", card)
  yield* scene("Bad input", "/orders", { ...order, quantity: 0 })
  yield* scene("A unique violation", "/orders", order)
  yield* gateway.stop
  const outage = yield* scene("The gateway is down", "/orders/o-1/pay", card)
  yield* scene("A bug", "/orders/o-1/receipt")

  const bob = yield* rpcClient(url, "bob-token")
  const error = yield* Effect.flip(bob.Show({ id: "o-1" }))
  if (error._tag !== "OrderNotFound") return yield* Effect.fail(error)
  yield* heading("Someone else's order, over RPC", 'Show({ id: "o-1" }) as Bob')
  yield* row("public", answerText({ ...error.remote, code: error._tag }, error.remote.incident))
  yield* row("operator", reportText(lookUp(error.remote.incident ?? "")))

  const args = ["place", "gift", "quill", "1"]
  yield* heading("An unknown product, on the command line", `orders ${args.join(" ")}`)
  yield* row("operator", yield* runCli([ordersCommand, ...args], settings))

  // A customer quotes the start of the id that they got during the outage.
  const explain = ["explain", outage.replace("urn:uuid:", "").slice(0, 8), "--detail", "medium"]
  yield* heading("On call", `faultline ${explain.join(" ")} < orders.log`)
  yield* row("operator", yield* runCli([faultlineCommand, ...explain], {}, log.join("\n")))

  yield* Console.log(
    `\n${wrapped(`To try it with curl: ${bold("npm run orders -- serve")}. The source is in apps/orders.`)}\n`
  )
})

const DemoLive = Layer.mergeAll(Policy, LogLive, NodeServices.layer)

CliBoundary.runMain(Effect.scoped(demo), { layer: DemoLive })
