import { isKind, type Kind, kinds } from "./Kind.ts"
import type { Label } from "./Label.ts"
import { checkOverrides, type Overrides } from "./Overrides.ts"
import type { Struct } from "./Shape.ts"

export type Fields = Readonly<Record<string, unknown>>

/**
 * One broken rule of a request: where, as a JSON pointer, and what was expected there. You need it to build
 * the `errors` of `Reasons.InvalidArgument`, or of your own reason.
 */
export interface Violation {
  readonly pointer: string
  readonly detail: string
}

/** What a reason's declaration says. Its functions receive Public fields only. */
export interface Definition extends Omit<Overrides, "retryAfter"> {
  readonly tag: string
  readonly code: string
  readonly kind: Kind
  readonly title: string
  readonly message?: ((fields: Fields) => string | undefined) | undefined
  /** In milliseconds. */
  readonly retryAfter?: number | ((fields: Fields) => number | undefined) | undefined
  readonly errors?: ((fields: Fields) => ReadonlyArray<Violation> | undefined) | undefined
  readonly help?: string | undefined
  readonly description?: string | undefined
  readonly deprecated?: string | undefined
  /** With "tagged", HttpApi and Effect RPC send `{ _tag, ...visible fields }` in place of a problem. */
  readonly wire?: "problem" | "tagged" | undefined
  /** Fields that are sent as a member of the problem itself, and so stay out of its `data`. */
  readonly lifted?: ReadonlyArray<string> | undefined
  /** The reason is another service's, read from its answer. Rules for our own codes do not apply to it. */
  readonly received?: boolean | undefined
  /** Deferred, since a recursive schema cannot be read while its module still loads. */
  readonly shape: () => Struct
}

/** Whether the declaration itself shows callers a mask. */
export const isDeclaredMasked = (definition: Pick<Definition, "kind" | "masked">): boolean =>
  definition.masked ?? kinds[definition.kind].masked

/** The HTTP status that the declaration itself gives. */
export const declaredStatus = (definition: Pick<Definition, "kind" | "status">): number =>
  definition.status ?? kinds[definition.kind].status

/** The shape of a field whose schema is this reason's class. Its members keep the labels that they have in the reason. */
export const nestedReasonShape = (definition: Definition, label: Label | undefined): Struct => ({
  _tag: "Struct",
  label,
  reason: definition,
  members: [
    { name: "_tag", shape: { _tag: "Leaf", type: JSON.stringify(definition.tag) } },
    ...definition.shape().members.filter(({ name }) => name !== "_tag")
  ]
})

const segment = "[a-z][a-z0-9]*(?:_[a-z0-9]+)*"
const codePattern = new RegExp(`^${segment}(?:\\.${segment})*$`)

/** The length of google.rpc.ErrorInfo's `reason`, which a code must fit. */
const maxCodeLength = 63

export const isCode = (value: unknown): value is string =>
  typeof value === "string" && value.length <= maxCodeLength && codePattern.test(value)

const respell = (text: string): string =>
  text
    .replace(/([a-z0-9])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .split(/[./:]+/)
    .map((part) => part.replace(/[^a-z0-9]+/g, "_").replace(/^[^a-z]+|_$/g, ""))
    .filter((part) => part !== "")
    .join(".")

export const codeAdvice = (code: unknown): string => {
  const suggestion = respell(String(code).slice(0, 200))
  return (
    `the code ${JSON.stringify(code)} is malformed. Write lower-case words joined by "_", in groups joined by ".", ` +
    `${maxCodeLength} characters at most, such as "${isCode(suggestion) ? suggestion : "billing.card_declined"}".`
  )
}

export const kindAdvice = (kind: unknown): string =>
  `the kind ${JSON.stringify(kind)} is unknown. Choose one of: ${Object.keys(kinds).join(", ")}.`

const findFault = (definition: Definition): string | undefined => {
  if (!isCode(definition.code)) return codeAdvice(definition.code)
  if (!isKind(definition.kind)) return kindAdvice(definition.kind)
  if (definition.title === undefined)
    return `it has no title. Add a short sentence, such as "The card was declined".`
  if (definition.message !== undefined && typeof definition.message !== "function") {
    return "`message` must be a function of the Public fields. Put fixed text in `title`."
  }
  if (
    definition.help !== undefined &&
    !(/^https?:\/\//.test(definition.help) && URL.canParse(definition.help))
  ) {
    return "`help` must be an absolute http or https URL."
  }
  if (![undefined, "problem", "tagged"].includes(definition.wire))
    return '`wire` must be "problem" or "tagged".'
  const { retryAfter } = definition
  return checkOverrides({
    ...definition,
    retryAfter: typeof retryAfter === "function" ? undefined : retryAfter
  })
}

export const refuseDeclaration = (tag: string, fault: string): never => {
  throw new TypeError(`Cannot declare the reason ${tag}: ${fault}`)
}

/** Returns the definition, or throws an error that says how to fix it. */
export const define = (definition: Definition): Definition => {
  const fault = findFault(definition)
  return fault === undefined ? definition : refuseDeclaration(definition.tag, fault)
}

const noFields: Struct = { _tag: "Struct", members: [] }
const generics = new Map<Kind, Definition>()

/** The generic reason of a kind. Callers get it for a masked reason, a defect or an interruption. */
export const genericDefinition = (kind: Kind): Definition => {
  let definition = generics.get(kind)
  if (definition === undefined) {
    definition = { tag: kind, code: kind, kind, title: kinds[kind].title, shape: () => noFields }
    generics.set(kind, definition)
  }
  return definition
}
