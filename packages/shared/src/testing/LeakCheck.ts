/**
 * Plants canaries by label, and looks for them in every output. A check runs under the
 * `Governance.layer` that is provided to it, so provide the one that production has.
 */
import { definitionOfClass } from "#core/edges/remote"
import { Canaries, type Leak, LeakError, type Output, outputsOf } from "#core/edges/testing"
import { copyWith } from "#core/foreign"
import { declaredChild, meet, resolveShape, type Shape } from "#core/labels"
import { isObject } from "#core/values"
import { catchCause } from "#port/effect"
import { isClientResponse } from "#port/httpClient"
import { sampleFields, toWebResponse, withoutChecks, withRecorders } from "#port/testing"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Redacted from "effect/Redacted"
import type * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import type * as Reason from "../Reason.ts"
import type { Audience, Label } from "../Sensitivity.ts"
import { CurrentBudget, recordIncident } from "../telemetry/incident.ts"

const readWeb = async (response: Response): Promise<unknown> => {
  const chunks: Array<string> = []
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader()
  try {
    for (let next = await reader?.read(); next?.done === false; next = await reader?.read())
      chunks.push(next.value)
  } catch {
    // If a body breaks off, the caller still has the part that arrived, so that part is checked.
  }
  return [response.statusText, response.headers, chunks.join("")]
}

/** A result as its caller reads it: of an HTTP response, the headers and the whole body. */
const readResult = (value: unknown): Effect.Effect<unknown> =>
  Effect.flatMap(toWebResponse(value), (result): Effect.Effect<unknown> => {
    if (result instanceof Response) return Effect.promise(() => readWeb(result))
    if (!isClientResponse(result)) return Effect.succeed(result)
    // Its request holds what the test itself sent.
    const chunks: Array<string> = []
    const read = Stream.runForEach(Stream.decodeText(result.stream), (text) =>
      Effect.sync(() => chunks.push(text))
    )
    return Effect.map(Effect.exit(read), () => [Object.entries(result.headers), chunks.join("")])
  })

export type { Leak, LeakError }

/**
 * Gives a canary: a unique text that stands for a value with the label. The name appears in the message of a
 * failed check. You need it to type a function that builds the input for `LeakCheck.handler`.
 */
export type Plant = (label: Label, name?: string) => string

const outputsOfRun = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  audience: Audience
): Effect.Effect<ReadonlyArray<Output>, never, R> =>
  Effect.gen(function* () {
    const written: Array<readonly [sink: string, read: () => unknown]> = []
    const run = Effect.gen(function* () {
      const exit = yield* Effect.exit(Effect.withSpan(effect, "LeakCheck"))
      if (Exit.isFailure(exit)) return outputsOf(yield* recordIncident(exit.cause, "test"))
      return [{ name: "the result", audience, value: yield* readResult(exit.value) }]
    })
    // A budget that earlier tests have spent would hide records from the check.
    const unbudgeted = Effect.provideService(run, CurrentBudget, undefined)
    const answers = yield* withRecorders(unbudgeted, (sink, read) => written.push([sink, read]))
    return [
      ...answers,
      ...written.map(([name, read]): Output => ({ name, audience: "operator", value: read() }))
    ]
  })

const verdict = (canaries: Canaries, outputs: ReadonlyArray<Output>): Effect.Effect<void, LeakError> => {
  const leaks = canaries.find(outputs)
  return leaks.length === 0 ? Effect.void : Effect.fail(new LeakError(leaks))
}

/**
 * Runs a handler once with canaries, which are unique texts, and fails if one shows where its label forbids.
 * Use it to test that a handler leaks none of its input. It searches the result, the failure, and all that
 * went to loggers, the tracer, error reporters, metrics and `Console`. The result counts as going to
 * `audience`, by default the public. Provide the `Governance.layer` that production has.
 *
 * ```ts
 * yield* LeakCheck.handler((plant) => charge({ ...order, cardNumber: plant("confidential") }))
 * ```
 *
 * @see `LeakCheck.reason` to test a reason's declaration alone.
 */
export const handler = <A, E, R>(
  run: (plant: Plant) => Effect.Effect<A, E, R>,
  options?: { readonly audience?: Audience | undefined }
): Effect.Effect<void, LeakError, R> =>
  Effect.suspend(() => {
    const canaries = new Canaries()
    const effect = run((label, name) => canaries.text(label, name ?? `canary ${canaries.size + 1}`))
    return Effect.flatMap(outputsOfRun(effect, options?.audience ?? "public"), (outputs) =>
      canaries.size === 0
        ? Effect.die(new TypeError("No canary was planted, so the check could not fail. Call `plant`."))
        : verdict(canaries, outputs)
    )
  })

const blanks: ReadonlyMap<unknown, unknown> = new Map<unknown, unknown>([
  ["string", ""],
  ["unknown", ""],
  ["number", 0]
])

/** A value for a text or number that the random sample left out, so that an optional field is always checked. */
const blank = (shape: Shape | undefined): unknown =>
  shape?._tag === "Choice"
    ? shape.options.map((option) => blank(option.shape)).find((value) => value !== undefined)
    : shape?._tag === "Leaf" && shape.encode === undefined
      ? blanks.get(shape.type)
      : undefined

/** A valid sample of the shape, with a canary of the right label for each free text and number in it. */
const plantIn = (
  shape: Shape,
  value: unknown,
  around: Label | undefined,
  path: string,
  canaries: Canaries
): unknown => {
  const label = meet(around, shape.label)
  const inside = (inner: Shape | undefined, member: unknown, name: string): unknown =>
    inner === undefined
      ? member
      : plantIn(inner, member, label ?? (path === "" ? undefined : "internal"), name, canaries)
  switch (shape._tag) {
    case "Deferred":
      return inside(shape.shape(), value, path)
    case "Choice": {
      const chosen = value ?? blank(shape) ?? value
      return chosen === undefined ? chosen : inside(resolveShape(shape, chosen), chosen, path)
    }
    case "List": {
      if (!Array.isArray(value)) return value
      const item = value.length === 0 && shape.elements.length === 0 ? blank(shape.rest) : undefined
      return (item === undefined ? value : [item]).map((each, index) =>
        inside(declaredChild(shape, index), each, `${path}[]`)
      )
    }
    case "Struct": {
      if (!isObject(value)) return value
      const absent = shape.members
        .filter(({ name, optional }) => optional === true && !Object.hasOwn(value, name))
        .map((member) => [member.name, blank(member.shape)] as const)
        .filter(([, member]) => member !== undefined)
      const members = [...Object.entries(value), ...absent].map(([key, member]): [string, unknown] => {
        const declared = shape.members.find(({ name }) => name === key)
        const name = [path, declared ? key : "*"].filter(Boolean).join(".")
        return [key, inside(declared?.shape ?? shape.rest, member, name)]
      })
      return copyWith(value, Object.fromEntries(members))
    }
    case "Leaf":
      if (Redacted.isRedacted(value)) {
        const inner = Redacted.value(value)
        return Redacted.make(typeof inner === "string" ? canaries.text("highly_confidential", path) : inner)
      }
      if (shape.type === "unknown" && shape.encode === undefined)
        return canaries.text(label ?? "internal", path)
      if (shape.type === "string" && typeof value === "string")
        return canaries.text(label ?? "internal", path)
      return typeof value === "number" && /^(number|integer)/.test(shape.type ?? "")
        ? canaries.number(label ?? "internal", path)
        : value
  }
}

/**
 * Fails with instances of a reason that have a canary in every text and number field, and searches as
 * `LeakCheck.handler` does. Use it in one test over all your reasons. `fields` gives values for fields that
 * cannot be generated.
 *
 * ```ts
 * yield* Effect.forEach([CardDeclined, OrderNotFound], (type) => LeakCheck.reason(type))
 * ```
 */
export const reason = <C extends Reason.AnyClass>(
  type: C,
  options?: { readonly fields?: Partial<Schema.Struct.Type<C["fields"]>> | undefined }
): Effect.Effect<void, LeakError> =>
  Effect.gen(function* () {
    const definition = definitionOfClass(type)
    const given = options?.fields ?? {}
    const free = Object.entries(type.fields).filter(
      ([name]) => name !== "_tag" && !Object.hasOwn(given, name)
    )
    const samples = yield* Effect.suspend(() => sampleFields(Object.fromEntries(free))).pipe(
      catchCause((cause) => {
        const message = `The fields of ${definition.tag} cannot be generated. Give the awkward ones in \`fields\`.`
        return Effect.die(new TypeError(message, { cause: Cause.squash(cause) }))
      })
    )
    // Every reason class has this constructor, which `AnyClass` hides. A canary need not pass a field's checks.
    const Class = type as unknown as new (fields: unknown, options: Schema.MakeOptions) => unknown
    const canaries = new Canaries()
    const outputs = yield* Effect.forEach(samples, (sample) => {
      const fields = plantIn(definition.shape(), sample, undefined, "", canaries) as object
      const error = new Class({ ...fields, ...given }, withoutChecks)
      return outputsOfRun(Effect.fail(error), "public")
    })
    yield* verdict(canaries, outputs.flat())
  })
