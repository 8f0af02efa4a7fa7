/** Recognises the declaration of an error class. */
import type { CallExpression, Class, Node } from "@babel/types"
import { groupBy } from "../maps.ts"
import type { Scope } from "./functions.ts"
import { isLibrary } from "./locate.ts"
import { endingsOf, type Names } from "./names.ts"
import { firstCallee, isCall, isFunction, lastNameOf, stringOf } from "./syntax.ts"

/** `standalone` is the old package `@effect/schema`. An `unknown` maker has a known name, from a module that cannot be read. */
export type Maker = "data" | "schema" | "reason" | "standalone" | "unknown"

const makers: Readonly<Record<string, Maker>> = {
  "Data.TaggedError": "data",
  "Schema.TaggedError": "schema",
  "Schema.TaggedErrorClass": "schema",
  "Reason.TaggedError": "reason"
}

const endings = endingsOf(Object.keys(makers))

export interface ErrorClass {
  readonly file: string
  readonly name: string
  readonly maker: Maker
  /** The tag, where it is written as text. */
  readonly tag: string | undefined
  /** The call that takes the tag. */
  readonly call: CallExpression
  /** Absent where the maker's result is not directly the base of a class. */
  readonly declaration: Class | undefined
  readonly isInFunction: boolean
}

const makerOf = (names: Names, file: string, callee: Node): Maker | undefined => {
  const name = names.nameOf(file, callee, endings)
  const target = name === undefined ? undefined : names.resolve(file, callee)
  if (target?._tag !== "Imported") return endings.has(lastNameOf(callee) ?? "") ? "unknown" : undefined
  if (!isLibrary(target.from)) return "unknown"
  return target.from.startsWith("@effect/schema") ? "standalone" : makers[target.name]
}

/** The error class that a call declares, if it declares one. */
export const errorClassAt = ({ ancestors, file, names }: Scope, call: Node): ErrorClass | undefined => {
  const parent = ancestors.at(-1)
  if (!isCall(call) || (isCall(parent) && parent.callee === call)) return undefined
  const maker = makerOf(names, file, firstCallee(call))
  if (maker === undefined) return undefined
  const isClass = parent?.type === "ClassDeclaration" || parent?.type === "ClassExpression"
  const tag = stringOf(call.arguments[0])
  const holder = ancestors.findLast((each) => "id" in each && each.id?.type === "Identifier")
  return {
    file,
    name: (holder && "id" in holder && lastNameOf(holder.id!)) || (tag ?? "default"),
    maker,
    tag,
    call,
    declaration: isClass && parent.superClass === call ? parent : undefined,
    isInFunction: ancestors.some(isFunction)
  }
}

export type FindClasses = (file: string, reference: Node) => ReadonlyArray<ErrorClass>

/** Finds the classes that an expression names. One name gives several only where a file reuses it. */
export const indexClasses = (names: Names, classes: ReadonlyArray<ErrorClass>): FindClasses => {
  const byName = groupBy(classes, ({ file, name }) => `${file}\n${name}`)
  return (file, reference) => {
    const target = names.resolve(file, reference)
    // The last name is the class also where it lies in a namespace or an object.
    return (target?._tag === "Declared" && byName.get(`${target.file}\n${target.path.at(-1)}`)) || []
  }
}
