/**
 * Schema builds new schemas from the parts of others (`fields`, `members`, `required`), and leaves the
 * annotations of the whole behind. So a label that restricts a schema is also put on each of its parts.
 */
import { type Label, meet } from "#core/labels"
import { isObject, memoizeBy } from "#core/values"
import { annotateLabel, rebuildMethod, restrictAst } from "#port/schema"
import { partKeys } from "./overrides.ts"

/** Under this key a part has the strictest combination of the labels that were passed down to it. */
const restriction = Symbol("restriction")

/** A schema, or on Effect 3 a property signature or a tuple's element. */
type Part = Record<PropertyKey, unknown> & { readonly ast: never; readonly [restriction]?: Label }

type Method = (...args: ReadonlyArray<unknown>) => unknown

/** The methods that go back to the parts that a schema was first made with. */
const derivingMethods = ["pick", "omit", "transform"]

const isPart = (value: unknown): value is Part => isObject(value) && rebuildMethod in value && "ast" in value

/** A new part that inherits from `part`. For a class it is a subclass, so that it can still be constructed. */
const inherit = (part: Part): Part =>
  (typeof part === "function" ? class extends (part as new () => object) {} : Object.create(part)) as Part

const define = (part: Part, key: PropertyKey, value: unknown): void => {
  Object.defineProperty(part, key, { value, configurable: true, enumerable: true, writable: true })
}

const restrictAll = (held: unknown, label: Label): unknown => {
  if (isPart(held)) return restrictPart(held, label)
  if (Array.isArray(held)) return held.map((each) => restrictAll(each, label))
  if (!isObject(held) || Object.getPrototypeOf(held) !== Object.prototype) return held
  return Object.fromEntries(
    Reflect.ownKeys(held).map((key) => [key, restrictAll(Reflect.get(held, key), label)])
  )
}

/** A later step may keep only one side of a transformation, so one that is piped from a restricted schema gets the label on both. */
const pipeStep = (previous: unknown, step: unknown): unknown => {
  const next = (step as Method)(previous)
  const label = isPart(previous) ? previous[restriction] : undefined
  const isBuiltOnIt = isPart(next) && [next.from, next.to, next.schema].includes(previous)
  return label !== undefined && isBuiltOnIt ? restrictPart(next, label) : next
}

function pipe(this: Part, ...steps: ReadonlyArray<unknown>): unknown {
  return steps.reduce(pipeStep, this)
}

const restrict = (part: Part, label: Label, isWhole: boolean): Part => {
  const copy = inherit(part)
  const call = (name: string, args: ReadonlyArray<unknown>): unknown => (part[name] as Method)(...args)
  define(copy, restriction, meet(label, part[restriction]))
  define(copy, "ast", restrictAst(part.ast, label, isWhole))
  define(copy, "pipe", pipe)
  define(copy, rebuildMethod, (...args: ReadonlyArray<unknown>) =>
    restrict(call(rebuildMethod, args) as Part, label, isWhole)
  )
  for (const key of partKeys) if (key in part) define(copy, key, restrictAll(part[key], label))
  for (const name of derivingMethods.filter((each) => typeof part[each] === "function"))
    define(copy, name, (...args: ReadonlyArray<unknown>) => restrictAll(call(name, args), label))
  if ("mapFields" in part)
    define(copy, "mapFields", (f: Method, options: unknown) =>
      call("mapFields", [() => f(copy.fields), options])
    )
  return copy
}

const restrictPart: (part: Part, label: Label) => Part = /* @__PURE__ */ memoizeBy((part, label) =>
  restrict(part, label, false)
)

/** Annotating a class gives a bare schema. Its type still says that it has `fields` and can be extended. */
const keepClass = (schema: Part, labelled: Part): Part => {
  if (!("fields" in schema) || "fields" in labelled) return labelled
  const type = inherit(schema)
  define(type, "ast", labelled.ast)
  return type
}

/** Public is not passed down: a part that is taken out of a Public schema is like any other without a label. */
export const labelSchema = <S extends object>(schema: S, label: Label): S => {
  const labelled: object = annotateLabel(schema as never, label)
  return (
    label === "public" ? labelled : restrict(keepClass(schema as Part, labelled as Part), label, true)
  ) as S
}
