/** Who is asking. */
import { Context, Effect, Option } from "effect"
import { Fault, Governance, Reasons } from "faultline"

export interface Identity {
  readonly customer: string
  /** False for a third party's app that acts for the customer: it may order, but is not the owner. */
  readonly inPerson: boolean
}

export class Caller extends Context.Service<Caller, Identity>()("orders/Caller") {}

/** Sample accounts. A real service asks its identity provider. */
const accounts: ReadonlyMap<string, Identity> = new Map([
  ["ada-token", { customer: "ada", inPerson: true }],
  ["ada-app-token", { customer: "ada", inPerson: false }],
  ["bob-token", { customer: "bob", inPerson: true }]
])

/** Runs a request for the holder of a token. Each failure of it names the customer to operators. */
export const signedIn = <A, E, R>(
  request: Effect.Effect<A, E, R>,
  token: string
): Effect.Effect<A, E | Reasons.Unauthenticated, Exclude<R, Caller>> =>
  Option.fromUndefinedOr(accounts.get(token)).pipe(
    Fault.fromOption(() => new Reasons.Unauthenticated({ detail: "Send a valid bearer token" })),
    Effect.flatMap((caller) =>
      request.pipe(
        Effect.provideService(Caller, caller),
        Governance.withContext({ customer: caller.customer })
      )
    )
  )
