import { NodeServices } from "@effect/platform-node"
import { Layer } from "effect"
import { Command } from "effect/cli"
import { CliBoundary, IssueTracker } from "faultline/cli"
import { cli } from "./edge/cli.ts"
import { GovernanceLive, version } from "./governance.ts"

// Staff are operators. This variable lets them see a failure as a customer would, and only ever shows less.
const asked = process.env["ORDERS_AUDIENCE"] || "operator"

// Named, because TypeScript cannot infer its services when `Layer.merge` is called inside the options.
const MainLive = Layer.merge(GovernanceLive, NodeServices.layer)

CliBoundary.runMain(Command.run(cli, { version }), {
  layer: MainLive,
  audience: asked === "operator" || asked === "owner" ? asked : "public",
  reportTo: IssueTracker.gitlab({ domain: "git.example.com", project: "shop/orders" })
})
