/** The errors that an `HttpApi` lists: reasons, reasons that keep their tagged body, and plain errors. */
import { copiedFrom, definitionOf, type Report, stateOf } from "#core/context"
import type { HttpAnswer } from "#core/edges/http"
import { definitionOfClass, incidentHeader } from "#core/edges/remote"
import { appearancesOf } from "#core/expose"
import { sendableError } from "#core/foreign"
import { type Audience, type Label, toAudience } from "#core/labels"
import { declaredStatus, type Policy } from "#core/model"
import { isInstance, isObject, orUndefined } from "#core/values"
import { astWithLabels } from "#port/ast"
import { soleFailure } from "#port/cause"
import { currentFiber, scopeOf } from "#port/effect"
import type { Codec } from "#port/schema"
import * as Cause from "effect/Cause"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import type { AST } from "effect/SchemaAST"
import type * as Reason from "../Reason.ts"
import { taggedAnswer } from "../reason/taggedAnswer.ts"
import { currentSettings } from "../runtime/settings.ts"
import { shapeOf } from "../schema/shape.ts"
import type { Exchange, Tagged } from "./Exchange.ts"

export interface SplitErrors<Other> {
  readonly reasons: ReadonlyArray<Reason.AnyClass>
  readonly tagged: ReadonlyArray<Tagged>
  /** Schemas that are no reasons, which Effect goes on serving as it did. */
  readonly others: ReadonlyArray<Other>
}

const goesByPolicy = (value: unknown): boolean =>
  definitionOf(value) !== undefined || currentSettings().adopt.some(({ type }) => isInstance(value, type))

/** A listed plain error, without what its labels hide from the caller. */
export interface Sent {
  readonly error: unknown
}

const emptyByType: Readonly<Record<string, unknown>> = { number: 0, bigint: 0n, boolean: false }

const ofSameType = (label: Label, value: unknown): unknown => {
  if (Array.isArray(value)) return []
  if (Option.isOption(value)) return Option.none()
  return value instanceof Date ? new Date(0) : (emptyByType[typeof value] ?? `<${label}>`)
}

/** What may stand for a withheld value in a caller's answer, best first. */
const placeholders = [ofSameType, (): undefined => undefined, (): null => null]

/** The error as the caller may get it; `undefined` if its hidden fields have no placeholder that the schema encodes. */
const toSend = (schema: Codec<unknown>, value: unknown): Sent | undefined => {
  const fiber = currentFiber()
  const audience = toAudience(fiber && scopeOf(fiber)?.unit.grant?.audience)
  for (const placeholder of placeholders) {
    const sent = sendableError(
      shapeOf(astWithLabels(schema)),
      value,
      audience,
      placeholder,
      currentSettings()
    )
    if (sent === undefined || sent.error === value) return sent
    if (Option.isNone(Schema.encodeUnknownOption(schema)(sent.error))) continue
    if (isObject(sent.error)) copiedFrom.set(sent.error, value)
    return sent
  }
  return undefined
}

/** Gives the first listed schema by which Effect may serve a value, with what it sends. A reason or an adopted error has none. */
export type Serve<Entry = { readonly ast: AST; readonly status: number }> = (
  value: unknown
) => (Entry & Sent) | undefined

export const serving = <Entry extends { readonly schema: Codec<unknown> }>(
  entries: ReadonlyArray<Entry>
): Serve<Entry> => {
  const guarded = entries.map((entry) => ({ entry, is: Schema.is(entry.schema) }))
  return (value) => {
    for (const { entry, is } of guarded) {
      const sent = orUndefined(() =>
        !goesByPolicy(value) && is(value) ? toSend(entry.schema, value) : undefined
      )
      if (sent !== undefined) return { ...entry, ...sent }
    }
    return undefined
  }
}

/** The cause of a listed error, with what is sent in that error's place. */
export const causeToSend = (cause: Cause.Cause<unknown>, { error }: Sent): Cause.Cause<unknown> =>
  soleFailure(cause) === error ? cause : Cause.map(cause, () => error)

export type { Tagged }

/** A status from the policy wins over the one that the endpoint lists. */
const statusUnder = ({ status, type }: Tagged, policy: Policy): number => {
  const definition = definitionOfClass(type)
  const resolved = policy.resolve(definition).status
  return resolved === declaredStatus(definition) ? status : resolved
}

/** The tagged bodies that callers can get for these reasons under the policy, each with its status. */
export const taggedResponses = (
  reasons: ReadonlyArray<Reason.AnyClass>,
  tagged: ReadonlyArray<Tagged>,
  policy: Policy
): ReadonlyArray<Tagged> => {
  const shown = reasons
    .flatMap((type) => appearancesOf(definitionOfClass(type), policy))
    .flatMap(({ definition, isMasked }) =>
      isMasked ? [] : (tagged.find(({ type }) => type.code === definition.code) ?? [])
    )
  return [...new Set(shown)].map((each) => ({ type: each.type, status: statusUnder(each, policy) }))
}

/** The problem's response with the tagged body in its place, if the failure is shown as a listed tagged reason. */
export const asTagged = (
  exchange: Exchange,
  report: Report,
  audience: Audience,
  problem: HttpAnswer
): HttpAnswer => {
  const { tagged } = exchange
  const answer =
    tagged.length === 0
      ? undefined
      : taggedAnswer(report, audience, (code) => tagged.find(({ type }) => type.code === code))
  if (answer === undefined) return problem
  const { incident, settings } = stateOf(report)
  const status = statusUnder(answer.entry, settings.policy)
  return {
    status,
    statusText: status === problem.status ? problem.statusText : undefined,
    headers: {
      ...problem.headers,
      "content-type": "application/json",
      ...(incident && { [incidentHeader]: incident.id })
    },
    // Only its JSON text is used.
    body: answer.body as unknown as HttpAnswer["body"]
  }
}
