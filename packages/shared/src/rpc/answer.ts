/** The error that Effect RPC carries: a JSON-RPC error object, or a tagged reason's body. */
import { stateOf } from "#core/context"
import { readTaggedBody } from "#core/edges/remote"
import { formatJsonRpc, readJsonRpcError } from "#core/edges/rpc"
import { exposeToCaller } from "#core/expose"
import type { Audience } from "#core/labels"
import * as Effect from "effect/Effect"
import type * as Reason from "../Reason.ts"
import { taggedAnswer } from "../reason/taggedAnswer.ts"
import { receive } from "../remote/received.ts"
import { recordIncident } from "../telemetry/incident.ts"
import { format } from "./project.ts"

/** Logs the failure under a new incident id, and gives the JSON that goes on the wire. */
export const errorFor = (
  failure: unknown,
  audience: Audience,
  known: ReadonlyArray<Reason.AnyClass>
): Effect.Effect<object> =>
  Effect.flatMap(recordIncident(failure, "rpc"), (report): Effect.Effect<object> => {
    const answer = taggedAnswer(report, audience, (code) => known.find((type) => type.code === code))
    if (answer === undefined) return Effect.map(format(exposeToCaller(report, audience)), formatJsonRpc)
    // A client that does not know the member ignores it.
    const incident = "incident" in answer.entry.fields ? {} : { incident: stateOf(report).incident?.id }
    return Effect.succeed({ ...answer.body, ...incident })
  })

/** The reason that a client gets for that JSON. */
export const receiveError = (known: ReadonlyArray<Reason.AnyClass>, error: unknown): Reason.Reason =>
  receive(known, readTaggedBody(known, error) ?? readJsonRpcError(error))
