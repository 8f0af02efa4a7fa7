import { schemas } from "#major"
import { fromParts, partsOf } from "#port/cause"
import type { AnySchema } from "#port/schema"
import { runInNewContext } from "node:vm"
import { Effect, Exit, Redacted, Schema } from "effect"
import { Fault, Governance, Reason, Sensitivity } from "faultline"

/** A small seeded generator (mulberry32), so that a failing case can be replayed from its seed. */
const random = (seed: number) => {
  const below = (limit: number) => {
    seed = (seed + 0x6d2b79f5) | 0
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed)
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit
  }
  return { below, pick: <A>(items: ReadonlyArray<A>) => items[below(items.length)]! }
}

type Random = ReturnType<typeof random>

const labellers = {
  public: Sensitivity.Public,
  private: Sensitivity.Private,
  private_confidential: Sensitivity.PrivateConfidential,
  internal: Sensitivity.Internal,
  confidential: Sensitivity.Confidential,
  highly_confidential: Sensitivity.HighlyConfidential
}
const labels = Object.keys(labellers) as Array<Sensitivity.Label>
const kinds = [
  "invalid_argument",
  "permission_denied",
  "not_found",
  "rate_limited",
  "conflict",
  "unavailable",
  "io"
] as const

/** The ways in which existing code gives an error a text or a cause. */
const forms = [
  "none",
  "message",
  "getter",
  "field",
  "cause",
  "beside",
  "assigned",
  "labelled",
  "name",
  "nested"
] as const

const revoked = () => {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  return proxy
}

const cyclic = (text: string) => {
  const value: Record<string, unknown> = { text }
  value.self = value
  return value
}

const long = Array.from({ length: 2500 }, (_, index) => `long${index}`).join(" ")

/** Each holds the text somewhere, or is awkward in itself. */
const awkward: ReadonlyArray<(text: string) => unknown> = [
  (text) => text,
  (text) => text,
  (text) => `${text} \u001b[31m\r\n\u202e%0a"\\ \ud800 😀`,
  (text) => `${text} ${long}`,
  (text) => ({ [text]: text, nested: [{ deeper: text }] }),
  (text) => new Map<unknown, unknown>([[text, new Set([text, 1n])]]),
  (text) => Array.from({ length: 300 }, () => text),
  (text) => Array.from({ length: 40 }).reduce((inner) => ({ inner }), text),
  (text) => Object.assign(Object.create(null), { text }),
  (text) => new Error(text),
  (text) => Symbol(text),
  (text) => () => text,
  cyclic,
  revoked,
  () => Object.defineProperty({}, "trap", { enumerable: true, get: () => revoked().valueOf() }),
  () => ({ toJSON: () => revoked().valueOf() }),
  () => new Uint8Array(1_000_000),
  () => new Date(Number.NaN),
  () => Number.NaN,
  () => 2n ** 70n,
  () => null
]

const roots: ReadonlyArray<(text: string) => unknown> = [
  (text) => new TypeError(text),
  (text) => Object.freeze(new Error(text)),
  (text) => text,
  (text) => ({ message: text }),
  (text) => runInNewContext("new RangeError(text)", { text }),
  (text) => new DOMException(text, "DataError"),
  (text) => new AggregateError([new Error(text), new Error("another")], ""),
  (text) => Array.from({ length: 300 }).reduce((cause) => ({ message: "between", cause }), new Error(text)),
  (text) => Object.assign(new Error(text), { status: 401, statusCode: 401, body: new Uint8Array(1_000_000) }),
  (text) =>
    Object.defineProperty(new Error(text), "code", { enumerable: true, get: () => revoked().valueOf() }),
  (text) => {
    const error = new Error(text)
    error.cause = error
    return error
  }
]

/**
 * A failure with a random chain, labels and values. `seed` decides its structure and its Public
 * values; `hiddenSeed` decides every other value. Texts name their label, as in "VALUE_private_7".
 */
export const scenario = (seed: number, hiddenSeed: number) => {
  const open = random(seed)
  const hidden = random(hiddenSeed)
  const text = (label: string, source: Random) => `VALUE_${label}_${source.below(1e6)}x`
  const value = (label: Sensitivity.Label) => {
    const source = label === "public" ? open : hidden
    return source.pick(awkward)(text(label, source))
  }
  const rootText = `ROOT_CAUSE_${hidden.below(1e6)}`
  const quoted = text("confidential", hidden)
  let declared = 0

  const reason = (): Reason.Reason => {
    const fields: Record<string, AnySchema> = { token: Sensitivity.Public(schemas.Redacted(Schema.String)) }
    const values: Record<string, unknown> = { token: Redacted.make(text("redacted", hidden)) }
    for (let index = open.below(4); index > 0; index--) {
      const [outer, inner] = [open.pick(labels), open.pick(labels)]
      const isNested = outer === "public" && open.below(2) === 0
      const member = Schema.Struct({ plain: Schema.Unknown, member: labellers[inner](Schema.Unknown) })
      fields[`field${index}`] = labellers[outer](isNested ? Schema.Array(member) : Schema.Unknown)
      values[`field${index}`] = isNested ? [{ plain: value("public"), member: value(inner) }] : value(outer)
    }
    const form = open.pick(forms)
    const add = (name: string, label: Sensitivity.Label | undefined, held: unknown) => {
      fields[name] = label === undefined ? Schema.Unknown : labellers[label](Schema.Unknown)
      values[name] = held
    }
    const said = text("internal", hidden)
    add("pin", "confidential", text("confidential", hidden))
    if (form === "message") add("message", undefined, `${said} quotes ${String(values.pin)}`)
    if (form === "cause") add("cause", undefined, hidden.pick(roots)(`${said} quotes ${String(values.pin)}`))
    if (form === "beside") values.cause = new Error(`${said} quotes ${String(values.pin)}`)
    if (form === "labelled") {
      const label = open.pick(labels)
      add(open.pick(["message", "cause"]), label, value(label))
    }
    if (form === "name") add("name", undefined, said)
    if (form === "nested") {
      const inner = reason()
      fields.reason = Sensitivity.Public(inner.constructor as unknown as AnySchema)
      values.reason = inner
    }
    const Class = Reason.TaggedError<Reason.Reason>()(`Reason${++declared}`, fields, {
      code: `generated.reason${declared}`,
      kind: open.pick(kinds),
      title: "Generated",
      wire: open.pick(["problem", "tagged"] as const),
      message: (shown) => `Has ${Object.keys(shown).join()}`
    })
    const Base = Class as unknown as new (values: object) => Reason.Reason & { readonly pin: string }
    class WithGetter extends Base {
      override get message() {
        return `${said} quotes ${this.pin}`
      }
    }
    class WithField extends Base {
      override readonly message = `${said} quotes ${this.pin}`
    }
    const made = new (form === "getter" ? WithGetter : form === "field" ? WithField : Base)(values)
    if (form === "assigned") made.cause = new Error(`${said} quotes ${made.pin}`)
    return made
  }

  type Step = (effect: Effect.Effect<never, unknown>) => Effect.Effect<never, unknown>
  const withReason = (operator: (f: () => Reason.Reason) => Step) => () => {
    const made = reason()
    return operator(() => made)
  }
  const steps: ReadonlyArray<() => Step> = [
    withReason((f) => Fault.intoAs(f)),
    withReason((f) => Fault.wrapAs(f)),
    withReason((f) => Fault.wrapAs(f)),
    () => Fault.doing(text("internal", hidden), { field: value("internal") }),
    () => {
      const label = open.pick(labels)
      return Fault.attach({ [`attached_${label}`]: value(label) }, label)
    },
    () => Effect.withSpan(text("internal", hidden), { attributes: { attribute: text("internal", hidden) } }),
    () => Governance.withContext({ tenant: text("internal", hidden) })
  ]

  const chain = (root: unknown) => {
    let effect: Effect.Effect<never, unknown> = open.below(8) === 0 ? Effect.die(root) : Effect.fail(root)
    effect = Fault.attach(effect, { quoted }, "confidential")
    for (let count = open.below(20) === 0 ? 200 : open.below(10); count > 0; count--)
      effect = open.pick(steps)()(effect)
    return Effect.map(Effect.exit(effect), (exit) => (Exit.isFailure(exit) ? partsOf(exit.cause) : []))
  }

  const count = open.pick([1, 1, 1, 1, 2, 3])
  const chains = Array.from({ length: count }, () =>
    chain(hidden.pick(roots)(`${rootText} quotes ${quoted}`))
  )
  return { rootText, cause: Effect.map(Effect.all(chains), (reasons) => fromParts(reasons.flat())) }
}
