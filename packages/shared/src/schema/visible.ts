/** The part of a reason's fields that a caller can get, as a type and as a schema. */
import { access, holds, type Label, meet, type Shape, strictestLabel } from "#core/labels"
import { type Definition, isDeclaredMasked } from "#core/model"
import { memoizeBy } from "#core/values"
import {
  assemble,
  childrenOf,
  isOpaque,
  partsOf,
  propertiesOf,
  schemaOf,
  toField,
  wrappedBy
} from "#port/ast"
import {
  annotateLabel,
  type Optional,
  type PartsOf,
  type Present,
  type TypeOf,
  type WrappedBy
} from "#port/schema"
import type * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import type { AST } from "effect/SchemaAST"
import { kindOf, type Parts, type Property, shapeOf, toFieldMember } from "./shape.ts"

type IsSingle<A, All = A> = A extends unknown ? ([All] extends [A] ? true : false) : never

/** A schema's own labels. One that wraps another, or makes it nullable, has that one's labels too. */
type LabelsOf<S> =
  | (S extends { readonly "~faultline/label": infer Marks } ? keyof Marks : never)
  | (S extends unknown ? LabelsOf<WrappedBy<S>> : never)
  | (S extends { readonly members: ReadonlyArray<infer Member> }
      ? IsSingle<Present<Member>> extends true
        ? LabelsOf<Present<Member>>
        : never
      : never)

/** Whether a member is shown, given that what is around it is. */
type IsShown<S, Allowed> = [LabelsOf<S>] extends [Allowed]
  ? [NonNullable<TypeOf<S>>] extends [Redacted.Redacted<unknown> | Error]
    ? false
    : true
  : false

type Shown<S, Allowed> = S extends unknown
  ? IsShown<S, Allowed> extends true
    ? View<S, Allowed>
    : never
  : never

type IsEveryShown<Member, Allowed> = Member extends unknown ? IsShown<Member, Allowed> : never

type Members<Fields, Keys extends keyof Fields, Allowed> = {
  readonly [K in Keys as Fields[K] extends Optional ? never : K]: View<Fields[K], Allowed>
} & { readonly [K in Keys as Fields[K] extends Optional ? K : never]?: View<Fields[K], Allowed> }

type ShownKeys<Fields, Allowed> = {
  [K in keyof Fields]: IsShown<Fields[K], Allowed> extends true ? K : never
}[keyof Fields]

type Flat<A> = { [K in keyof A]: A[K] } & {}

/** A schema's type without the members that the audience cannot see. */
type View<S, Allowed> = [TypeOf<S>] extends [string | number | boolean | bigint | null | undefined]
  ? TypeOf<S>
  : ViewOfParts<PartsOf<S>, Allowed>

type ViewOfParts<P, Allowed> = P extends { readonly whole: infer Type }
  ? Type
  : P extends { readonly inner: infer Inner; readonly or: infer Added }
    ? View<Inner, Allowed> | Added
    : P extends { readonly fields: infer Fields }
      ? Flat<Members<Fields, ShownKeys<Fields, Allowed>, Allowed>>
      : P extends { readonly member: infer Member }
        ? Shown<Member, Allowed> | (IsEveryShown<Member, Allowed> extends true ? never : undefined)
        : P extends { readonly record: infer Type; readonly value: infer Value }
          ? { readonly [K in keyof Type]: Shown<Value, Allowed> }
          : P extends { readonly item: infer Item }
            ? ReadonlyArray<Shown<Item, Allowed>>
            : P extends { readonly elements: infer Elements }
              ? {
                  readonly [K in keyof Elements]: IsShown<Elements[K], Allowed> extends true
                    ? View<Elements[K], Allowed>
                    : null
                }
              : never

/** At the top, a field without a label is Internal. */
type Labelled<Fields> = {
  [K in keyof Fields]: [LabelsOf<Fields[K]>] extends [never] ? never : K
}[keyof Fields]

/** A reason's fields, as far as the given labels let them be seen. */
export type Visible<Fields extends Schema.Struct.Fields, Allowed extends Label> = Flat<
  Members<Fields, keyof Fields & Labelled<Fields> & ShownKeys<Fields, Allowed>, Allowed>
>

const isReason = (shape: Shape): shape is Shape & { readonly _tag: "Struct" } =>
  shape._tag === "Struct" && shape.reason !== undefined

const isMaskedReason = (shape: Shape): boolean =>
  isReason(shape) && isDeclaredMasked(shape.reason as Definition)

const isWithheld = (node: AST): boolean => isOpaque(node) || isMaskedReason(shapeOf(node))

const isUndefined = (node: AST): boolean => kindOf(node) === "Undefined"

const innerParts = (node: AST): Parts | undefined => {
  const inner = wrappedBy(node)
  return inner === undefined ? partsOf(node) : innerParts(inner)
}

/** Whether everyone who sees the value's parent also sees the value. */
const isCertain = (node: AST, shape: Shape, around: Label): boolean => {
  // The policy may mask a reason in a field.
  if (meet(around, shape.label) !== around || isReason(shape)) return false
  const parts = innerParts(node)
  return (
    parts?._tag !== "Choice" ||
    parts.options.every(
      (each) => !isUndefined(each) && !isOpaque(each) && isCertain(each, shapeOf(each), around)
    )
  )
}

/** The member as an owner gets it, or none. */
const pruneMember = (
  { name, node, optional }: Property,
  shape: Shape,
  around: Label
): ReadonlyArray<Property> => {
  const result = access(meet(around, shape.label), "owner") === "absent" ? undefined : prune(node, around)
  return result === undefined
    ? []
    : [{ name, node: result, optional: optional || !isCertain(node, shape, around) }]
}

/** A hidden member of a tuple travels as `null`, so that the others keep their places. */
const pruneElement = (node: AST, around: Label): AST => {
  const result = prune(node, around)
  if (result === undefined) return Schema.Null.ast
  return isCertain(node, shapeOf(node), around)
    ? result
    : assemble({ _tag: "Choice", options: [result, Schema.Null.ast] })
}

const pruneOnce = (node: AST, around: Label): AST | undefined => {
  const shape = shapeOf(node)
  const label = meet(around, shape.label)
  if (access(label, "owner") === "absent" || isMaskedReason(shape)) return undefined
  if (meet(label, strictestLabel(shape)) === label && !holds(node, childrenOf, isWithheld)) return node
  const parts = shape._tag === "Leaf" ? undefined : innerParts(node)
  switch (parts?._tag) {
    case "Struct": {
      const ofReason = isReason(shape) ? shape.members : []
      const members = parts.members.flatMap((member) =>
        pruneMember(
          member,
          ofReason.find(({ name }) => name === member.name)?.shape ?? shapeOf(member.node),
          label
        )
      )
      return assemble({ _tag: "Struct", members, rest: parts.rest && prune(parts.rest, label) })
    }
    case "List": {
      const elements = parts.elements.map((element) => pruneElement(element, label))
      return assemble({ _tag: "List", elements, rest: parts.rest && prune(parts.rest, label) })
    }
    case "Choice": {
      const options = parts.options.flatMap((each) => (isUndefined(each) ? [] : (prune(each, label) ?? [])))
      return options.length === 0 ? undefined : assemble({ _tag: "Choice", options })
    }
    case "Deferred":
      return assemble({ _tag: "Deferred", node: () => prune(parts.node(), label) ?? Schema.Never.ast })
    default:
      return undefined
  }
}

/** The schema of what an owner can get of a value, if anything. It is remembered, so that a recursive schema stays one schema. */
const prune: (node: AST, around: Label) => AST | undefined = /* @__PURE__ */ memoizeBy((node, around) => {
  const result = pruneOnce(node, around)
  const { label } = shapeOf(node)
  return label && result && result !== node ? annotateLabel(schemaOf(result), label).ast : result
})

/** The fields that a caller can get: the Public ones as declared, and those for the owner as optional. No other name is in it. */
export const visibleFields = (fields: Schema.Struct.Fields): Schema.Struct.Fields =>
  Object.fromEntries(
    propertiesOf(fields).flatMap((field) => {
      const { name, shape } = toFieldMember(field)
      return pruneMember(field, shape, "public").map((visible) => [
        name,
        toField(visible, shape.label ?? "internal", fields[name])
      ])
    })
  )
