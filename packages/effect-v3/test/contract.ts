/** The Effect 3 twin of apps/faultline/test/fixtures/api/api.ts, which the command must read alike. */
import { HttpApi, HttpApiEndpoint, HttpApiGroup, HttpApiMiddleware } from "@effect/platform"
import { Rpc, RpcGroup } from "@effect/rpc"
import { Schema } from "effect"
import { Governance, Reason, Reasons } from "faultline/v3"
import { HttpApiBoundary } from "faultline/v3/http-api"
import { RpcBoundary } from "faultline/v3/rpc"

class Gone extends Reason.TaggedError<Gone>()(
  "Gone",
  {},
  { code: "orders.gone", kind: "not_found", title: "Gone" }
) {}
class Denied extends Reason.TaggedError<Denied>()(
  "Denied",
  {},
  { code: "auth.denied", kind: "unauthenticated", title: "Denied" }
) {}

class Db extends Schema.TaggedError<Db>()("Db", { cause: Schema.Defect }) {}
class Busy extends Schema.TaggedError<Busy>()("Busy", { details: Schema.Unknown }) {}
class Legacy extends Schema.TaggedError<Legacy>()("Legacy", { cause: Schema.Defect }) {}

class Auth extends HttpApiMiddleware.Tag<Auth>()("Auth", { failure: Denied }) {}

export const Orders = HttpApiGroup.make("orders")
  .add(HttpApiEndpoint.get("get", "/orders").addError(Schema.Union(Gone, Busy)))
  .add(HttpApiEndpoint.post("pay", "/pay").addError(Db, { status: 503 }).addError(Legacy).middleware(Auth))

export const Open = HttpApi.make("shop").add(Orders).prefix("/v1")
export const Api = HttpApiBoundary.govern(Open)

export class Rpcs extends RpcGroup.make(
  Rpc.make("Pay", { error: RpcBoundary.errors(Gone, Denied) }),
  Rpc.make("Watch", { success: Schema.String, error: Schema.Union(Db, Busy), stream: true })
).middleware(RpcBoundary.Middleware) {}

export const Policy = Governance.layer({
  service: "shop",
  adopt: [Reason.adopt(Legacy, () => new Reasons.Unavailable({}))]
})

/** Effect 3's own modules, for the command's tests, where these names are Effect 4's. */
export const effect3 = () => ({ HttpApi, HttpApiEndpoint, HttpApiGroup, Rpc, Schema })
