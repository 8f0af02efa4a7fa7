/** Builds a reason's instance, with its hidden fields where no serializer reaches them. */
import {
  DefinitionKey,
  type Holder,
  type Instance,
  type Occurrence,
  OccurrenceKey,
  occurrenceOf,
  rememberForScrubber
} from "../context/index.ts"
import { makeOccurrence } from "../expose/index.ts"
import { isSealed, keepLabels, strictestLabel } from "../labels/index.ts"
import {
  type Category,
  type Definition,
  type Fields,
  type Kind,
  kinds,
  layoutOf,
  type Settings
} from "../model/index.ts"
import { hide, isObject, orUndefined, peek, stacklessError, stackLines, Stamp } from "../values/index.ts"
import { stackFor } from "./capture.ts"
import { operatorView } from "./OperatorView.ts"
import { withGivenSources } from "./source.ts"

/** How a user's subclasses of a declared reason define or set `message` and `cause`. */
export interface ClassBody {
  /** The nearest `get message()`. */
  readonly getter: (() => unknown) | undefined
  /** Whether its code may assign to `message`. */
  readonly assigns: boolean
  /** Whether it may define `message` or `cause`, as a class field does. */
  readonly defines: boolean
}

// Guarding every instance would break `structuredClone`: it drops a `message` that is an accessor, and refuses a
// proxy. So a class whose source text cannot set its message gets neither, and any doubt counts as setting it.

/** Any use of `.message`, and any `this` that is indexed or handed to other code. An accessor sees the assignment. */
const assigning = /\.\s*message\b|\b(?:this|super(?=\s*\[))\b(?!\s*\.\s*[\w#$])/

/**
 * A class field is defined after the base constructor has returned, and bypasses any setter. Only a proxy sees it.
 * The pattern also finds quoted and computed names, and fields that a compiler has turned into calls.
 */
const defining =
  /(?:^|[;{}]|\*\/)[ \t]*(?:["']?(?:message|cause)["']?[ \t]*(?:=(?![=>])|;|$)|\[[^\]\n]{1,64}\][ \t]*=(?![=>]))|this,\s*["'`](?:message|cause)["'`]|definePropert/m

const plain: ClassBody = { getter: undefined, assigns: false, defines: false }

const bodies = new WeakMap<Function, ClassBody>()

const read = (type: Function): ClassBody => {
  const parent = peek(Object.getPrototypeOf(type.prototype), "constructor")
  const inherited = typeof parent === "function" && DefinitionKey in parent ? classBodyOf(parent) : plain
  if (Object.hasOwn(type, DefinitionKey)) return { ...plain, getter: inherited.getter }
  const source = Function.prototype.toString.call(type)
  return {
    // oxlint-disable-next-line unbound-method -- it is called with a `this` later
    getter: Object.getOwnPropertyDescriptor(type.prototype, "message")?.get ?? inherited.getter,
    assigns: inherited.assigns || assigning.test(source),
    defines: inherited.defines || defining.test(source)
  }
}

export const classBodyOf = (type: Function): ClassBody => {
  let body = bodies.get(type)
  if (body === undefined) bodies.set(type, (body = read(type)))
  return body
}

/** Turns the definition of a class field named `message` or `cause` into an assignment, which the reason's setters get. */
const fieldsAsAssignments: ProxyHandler<Error> = {
  defineProperty: (target, key, descriptor) =>
    (key === "message" && descriptor.configurable !== false) ||
    (key === "cause" && descriptor.enumerable === true && "value" in descriptor)
      ? Reflect.set(target, key, descriptor.value ?? orUndefined((): unknown => descriptor.get?.call(target)))
      : Reflect.defineProperty(target, key, descriptor),
  // Getters and setters run on the error itself, which has the private field.
  get: (target, key) =>
    key === Symbol.toStringTag ? "Error" : (target as unknown as Record<PropertyKey, unknown>)[key]
}

/** Puts the occurrence in a private field, where no serializer or inspector can reach it. */
export class HiddenOccurrence extends Stamp {
  #occurrence: Occurrence

  constructor(target: object, occurrence: Occurrence) {
    super(target)
    this.#occurrence = occurrence
  }

  static open(target: object): Occurrence | undefined {
    return #occurrence in target ? target.#occurrence : undefined
  }

  /** Only for the application's own assignments to `message` and `cause`. Faultline itself makes a copy. */
  static replace(reason: object, change: (occurrence: Occurrence) => Occurrence): void {
    const target = peek(reason, SelfKey)
    if (isObject(target) && #occurrence in target) target.#occurrence = change(target.#occurrence)
  }
}

/** The key of a getter that gives the instance behind a proxy. The proxy itself has no private field. */
export const SelfKey: unique symbol = Symbol("faultline/self")

/** The prototype's method that gives `message`, for a reason that can have a text of its own. */
export const MessageKey: unique symbol = Symbol("faultline/message")

const ownMessage: PropertyDescriptor & ThisType<{ [MessageKey](): string }> = {
  configurable: true,
  get(): string {
    return this[MessageKey]()
  },
  set(text: unknown): void {
    if (typeof text === "string")
      HiddenOccurrence.replace(this, (before) => ({ ...before, assignedText: text }))
  }
}

/** The first line of `stack`. If the reason has a field called `name`, the tag is used in its place. */
export const headline = (reason: Instance): string => {
  const { definition, fields } = reason[OccurrenceKey]
  return `${"name" in fields ? definition.tag : reason.name}: ${reason.message}`
}

/** Formatting a stack costs more than capturing it, so it waits for a reader. */
const deferredStack: PropertyDescriptor & ThisType<Instance> = {
  configurable: true,
  get(): string {
    const lines = stackLines(this[OccurrenceKey].stack)
    return [headline(this), ...lines.map((line) => `    at ${line}`)].join("\n")
  },
  set(value: unknown): void {
    hide(this, "stack", value)
  }
}

/** In V8 even a stackless error has a hidden `stack`. Elsewhere an assignment would make an enumerable one. */
const hasOwnStack = /* @__PURE__ */ Object.hasOwn(/* @__PURE__ */ stacklessError(Error, ""), "stack")

const allocate = (target: Function, occurrence: Occurrence): Instance => {
  const { definition, detail, stack } = occurrence
  const message = detail ?? definition.title
  const error = stacklessError(target, message)
  const { assigns, defines, getter } = classBodyOf(target)
  const hasOwnText = getter !== undefined || assigns || defines || occurrence.fields.message !== undefined
  if (hasOwnText) Object.defineProperty(error, "message", ownMessage)
  if (stack !== undefined || hasOwnText) Object.defineProperty(error, "stack", deferredStack)
  else if (hasOwnStack) error.stack = `${definition.tag}: ${message}`
  else hide(error, "stack", `${definition.tag}: ${message}`)
  return new HiddenOccurrence(error, occurrence) as object as Instance
}

/** These fields are read through accessors of their own, whatever their labels. */
const isErrorMember = (name: string): boolean => name === "message" || name === "cause"

/** Fields that the public may not see in full are accessors on the prototype: readable, and not enumerable. */
const installAccessors = (prototype: object, definition: Definition): void => {
  const { hidden, mixed } = layoutOf(definition)
  for (const name of [...hidden, ...mixed]) {
    if (isErrorMember(name)) continue
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: object): unknown {
        const value = HiddenOccurrence.open(this)?.fields[name]
        return value === undefined && name === "name" ? definition.tag : value
      }
    })
  }
}

/** `cause` is what the constructor got under that name, whether or not it is a field. */
export type Construct = (target: Function, fields: Fields, cause: unknown, settings: Settings) => Instance

/** Gives the function that a reason class's constructor returns the result of. */
export const instanceFactory = (
  prototype: object,
  definition: Definition,
  currentHolder: () => Holder | undefined
): Construct => {
  let open: ReadonlyArray<string> | undefined
  return (target, fields, cause, settings) => {
    if (open === undefined) {
      installAccessors(prototype, definition)
      open = layoutOf(definition).open.filter((name) => !isErrorMember(name))
    }
    const stack = stackFor(target, definition, settings)
    const { hidden, mixed } = layoutOf(definition)
    const maker = hidden.length + mixed.length > 0 ? currentHolder() : undefined
    const made = makeOccurrence(definition, fields, settings, stack, maker)
    const occurrence = withGivenSources(made, cause, settings)
    const instance = allocate(target, occurrence)
    const own = instance as unknown as Record<string, unknown>
    own._tag = definition.tag
    for (const name of open) {
      const value = fields[name]
      if (value === undefined) continue
      // The two differ when the value holds an error, a Redacted or an undeclared member, which no label makes public.
      if (Object.is(occurrence.publicFields[name], value)) own[name] = value
      else hide(instance, name, value)
    }
    return classBodyOf(target).defines ? (new Proxy(instance, fieldsAsAssignments) as Instance) : instance
  }
}

/** The same reason with another occurrence. Subclass constructors do not run again; their own properties carry over. */
export const copy = (instance: Instance, occurrence: Occurrence): Instance => {
  const next = Object.assign(allocate(instance.constructor, occurrence), instance)
  for (const name of layoutOf(occurrence.definition).open) {
    if (occurrence.fields[name] !== undefined && !Object.hasOwn(next, name) && !isErrorMember(name))
      hide(next, name, occurrence.fields[name])
  }
  return next
}

/** What is the same for every instance of a reason. You need it to type the result of `Reason.identity`. */
export interface Identity {
  readonly code: string
  readonly kind: Kind
  readonly category: Category
  readonly title: string
}

/** The identity of a value that is known to be a reason. */
export const identityOf = (reason: object): Identity => {
  const { code, kind, title } = (occurrenceOf(reason) as Occurrence).definition
  return { code, kind, category: kinds[kind].category, title }
}

/** Gives the error without the input that it quotes. It may name a member only of the fields that `isOpen` passes. */
export type WithoutInput = (error: unknown, isOpen: (field: string) => boolean) => unknown

const refusal = (
  definition: Definition,
  input: Fields,
  error: unknown,
  settings: Settings,
  withoutInput: WithoutInput
): unknown => {
  const { members } = definition.shape()
  const data = { shape: definition.shape(), value: input }
  const sealed = members.filter(({ shape }) => isSealed(strictestLabel(shape)))
  if (sealed.length === 0 && !operatorView().mayHoldSecrets(data, settings)) return error
  const refused = withoutInput(error, (field) => !sealed.some(({ name }) => name === field))
  rememberForScrubber(refused, data)
  rememberForScrubber(peek(input, "cause"), data)
  return refused
}

/**
 * A reason's fields, as `check` gives them for the constructor's input. Where it refuses the input,
 * what it throws quotes no confidential value, and reports of it know them all.
 */
export const checkFields = (
  definition: Definition,
  input: Fields,
  check: (input: Fields) => Fields,
  settings: () => Settings,
  withoutInput: WithoutInput = (error) => error
): Fields => {
  let fields: Fields
  try {
    fields = check(input)
  } catch (error) {
    throw refusal(definition, input, error, settings(), withoutInput)
  }
  for (const { name, shape } of definition.shape().members)
    if (isObject(fields[name])) keepLabels(shape, peek(input, name), fields[name], settings().host)
  return fields
}
