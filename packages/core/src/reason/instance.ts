import { makeOccurrence } from "../expose/index.ts"
import {
  type Definition,
  type Fields,
  type Instance,
  isDeclaredMasked,
  layoutOf,
  type Occurrence,
  OccurrenceKey,
  type Settings
} from "../model/index.ts"
import { captureStack, hide, stacklessError, stackLines } from "../values/index.ts"

// oxlint-disable-next-line no-extraneous-class -- its constructor makes any object the `this` of a subclass
class Passthrough {
  constructor(target: object) {
    return target
  }
}

/** Puts the occurrence in a private field, where no serializer or inspector can reach it. */
export class HiddenOccurrence extends Passthrough {
  readonly #occurrence: Occurrence

  constructor(target: object, occurrence: Occurrence) {
    super(target)
    this.#occurrence = occurrence
  }

  static open(target: object): Occurrence | undefined {
    return #occurrence in target ? target.#occurrence : undefined
  }
}

/** Formatting a stack costs more than capturing it, so it waits for a reader. */
const deferredStack: PropertyDescriptor & ThisType<Instance> = {
  configurable: true,
  get(): string {
    const lines = stackLines(this[OccurrenceKey].stack)
    return [`${this.name}: ${this.message}`, ...lines.map((line) => `    at ${line}`)].join("\n")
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
  if (stack !== undefined) Object.defineProperty(error, "stack", deferredStack)
  else if (hasOwnStack) error.stack = `${definition.tag}: ${message}`
  else hide(error, "stack", `${definition.tag}: ${message}`)
  return new HiddenOccurrence(error, occurrence) as object as Instance
}

/** Fields that the public may not see in full are accessors on the prototype: readable, and not enumerable. */
const installAccessors = (prototype: object, definition: Definition): void => {
  const { hidden, mixed } = layoutOf(definition)
  for (const name of [...hidden, ...mixed]) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: object): unknown {
        return HiddenOccurrence.open(this)?.fields[name]
      }
    })
  }
}

const wantsStack = (definition: Definition, { capture }: Settings): boolean =>
  capture === "all" || (capture === "masked" && isDeclaredMasked(definition))

export type Construct = (target: Function, fields: Fields, settings: Settings) => Instance

/** Gives the function that a reason class's constructor returns the result of. */
export const instanceFactory = (prototype: object, definition: Definition): Construct => {
  let open: ReadonlyArray<string> | undefined
  return (target, fields, settings) => {
    if (open === undefined) {
      installAccessors(prototype, definition)
      open = layoutOf(definition).open
    }
    const stack = wantsStack(definition, settings) ? captureStack(target) : undefined
    const occurrence = makeOccurrence(definition, fields, settings, stack)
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
    return instance
  }
}

/** The same reason with another occurrence. Subclass constructors do not run again; their own properties carry over. */
export const copy = (instance: Instance, occurrence: Occurrence): Instance => {
  const next = Object.assign(allocate(instance.constructor, occurrence), instance)
  for (const name of layoutOf(occurrence.definition).open) {
    if (occurrence.fields[name] !== undefined && !Object.hasOwn(next, name))
      hide(next, name, occurrence.fields[name])
  }
  return next
}
