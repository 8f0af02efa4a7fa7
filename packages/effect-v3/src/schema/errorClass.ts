/** The Schema class under a reason class. Its encoding refuses fields that callers may not see. */
import { occurrenceOf } from "#core/context"
import { declaredStatus, type Definition, type Fields, layoutOf, refuseExtension } from "#core/model"
import { checkFields, encodingRefusal, sendable, type WithoutInput } from "#core/reason"
import { hide, isObject, lazily, pointerKeys } from "#core/values"
import type { Constructor, MakeErrorClass } from "#shared/reason/reasonClass"
import { currentSettings, settingsFor } from "#shared/runtime/settings"
import * as Equal from "effect/Equal"
import * as Hash from "effect/Hash"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import * as Utils from "effect/Utils"
import { statusAnnotation } from "../effect-internals/schemaAst.ts"
import { reasonAnnotation } from "../port/ast.ts"
import { violationsOf } from "./violations.ts"

/** A `ParseError` holds the input and prints it. This one says only where the input was wrong, and what was expected. */
const withoutInput =
  (tag: string): WithoutInput =>
  (error, isOpen) => {
    if (!ParseResult.isParseError(error)) return error
    const [first, ...more] = violationsOf(error.issue).map(({ detail, pointer }) => {
      const [field, ...inside] = pointerKeys(pointer).slice(1)
      const ast = SchemaAST.annotations(SchemaAST.unknownKeyword, {
        [SchemaAST.MessageAnnotationId]: () => detail
      })
      const issue = new ParseResult.Type(ast, undefined, detail)
      // The keys of a confidential record are confidential too.
      return field === undefined
        ? issue
        : new ParseResult.Pointer([field, ...(isOpen(field) ? inside : [])], undefined, issue)
    })
    const ast = new SchemaAST.TypeLiteral([], [], { [SchemaAST.TitleAnnotationId]: `${tag} (Constructor)` })
    return ParseResult.parseError(
      first === undefined
        ? new ParseResult.Type(ast, undefined)
        : new ParseResult.Composite(ast, undefined, [first, ...more])
    )
  }

/** The class's own schema, with an encoding that refuses what callers may not see. */
const refusing = (
  { annotations, from, to, transformation }: SchemaAST.Transformation,
  type: Function
): SchemaAST.Transformation => {
  const { decode } = transformation as SchemaAST.FinalTransformation
  const guarded = new SchemaAST.FinalTransformation(decode, (reason: object, _, ast) => {
    const fields = sendable(reason, settingsFor)
    return fields === undefined
      ? ParseResult.fail(new ParseResult.Forbidden(ast, undefined, encodingRefusal))
      : ParseResult.succeed(fields)
  })
  return new SchemaAST.Transformation(from, to, guarded, { ...annotations, [reasonAnnotation]: type })
}

/**
 * The class's schema with the encoded side of `wire`. A plain class also encodes any object that has its
 * fields. A tagged reason does not, or a failure from another service could pass for one of ours.
 */
const sentAs = (own: SchemaAST.Transformation, wire: SchemaAST.Transformation): SchemaAST.Transformation => {
  const { annotations, decodeUnknown, typeParameters } = own.to as SchemaAST.Declaration
  const to = new SchemaAST.Declaration(typeParameters, decodeUnknown, decodeUnknown, annotations)
  return new SchemaAST.Transformation(wire.from, to, own.transformation, wire.annotations)
}

/** An API without a boundary publishes a reason's JSON Schema, so that names only the fields that anyone may see. */
const withUnnamedFields = (
  ast: SchemaAST.Transformation,
  definition: Definition,
  fields: Schema.Struct.Fields
): SchemaAST.Transformation => {
  const { hidden, mixed, open } = layoutOf(definition)
  if (hidden.length + mixed.length === 0) return ast
  const shown = Object.fromEntries(Object.entries(fields).filter(([name]) => open.includes(name)))
  const surrogate = Schema.TaggedStruct(definition.tag, shown).ast
  const annotations = { ...ast.annotations, [SchemaAST.SurrogateAnnotationId]: surrogate }
  return new SchemaAST.Transformation(ast.from, ast.to, ast.transformation, annotations)
}

/** Effect 3 compares plain objects and arrays by reference, except in a structural region. */
const installEquality = (prototype: object, { code }: Definition): void => {
  hide(prototype, Equal.symbol, function (this: object, that: unknown): boolean {
    const other = occurrenceOf(that)
    return (
      other?.definition.code === code &&
      Utils.structuralRegion(() => Equal.equals(occurrenceOf(this)?.fields, other.fields))
    )
  })
  hide(prototype, Hash.symbol, function (this: object): number {
    const scalars = Object.values(occurrenceOf(this)?.fields ?? {}).filter((value) => !isObject(value))
    return scalars.reduce<number>((hash, value) => hash ^ Hash.hash(value), Hash.string(code))
  })
}

/** The casts here bridge to Schema's class type, which no expression can have. */
export const makeErrorClass: MakeErrorClass = (identifier, definition, fields, wire, construct) => {
  const { description, tag } = definition
  const { _tag, ...own } = fields
  const struct = Schema.TaggedStruct(tag, own)
  // `make` would derive the validator anew for each instance.
  const validate = lazily(() => ParseResult.validateSync(Schema.make<Fields>(struct.ast)))
  const annotations = wire && {
    [statusAnnotation]: declaredStatus(definition),
    ...(description !== undefined && { description })
  }
  const plainClass = (
    members: Schema.Struct.Fields
  ): Constructor & { readonly ast: SchemaAST.Transformation } =>
    Schema.TaggedError<object>(identifier)(tag, members, annotations) as never
  const Base = plainClass(own)
  const refusal = withoutInput(tag)
  const asts = new WeakMap<object, SchemaAST.Transformation>()

  class Reason extends Base {
    // Schema's constructor would capture a stack and copy every field into view, so it is never called.
    // @ts-expect-error -- a derived constructor that returns an object needs no `super`
    // oxlint-disable-next-line constructor-super
    constructor(input?: Fields, options?: Schema.MakeOptions) {
      const given: Fields = struct.make({ ...input, _tag: tag } as never, true)
      const isTrusted = typeof options === "object" ? options.disableValidation : options
      const values =
        isTrusted === true ? given : checkFields(definition, given, validate, currentSettings, refusal)
      return construct(new.target, values, input?.cause)
    }

    static override get ast(): SchemaAST.Transformation {
      if (!asts.has(this)) {
        const ast = Reflect.get(Base, "ast", this)
        asts.set(
          this,
          refusing(
            wire ? sentAs(ast, plainClass(wire().fields).ast) : withUnnamedFields(ast, definition, own),
            this
          )
        )
      }
      return asts.get(this) as SchemaAST.Transformation
    }
  }

  for (const name of ["extend", "transformOrFail", "transformOrFailFrom"])
    hide(Reason, name, () => refuseExtension(tag))
  installEquality(Reason.prototype, definition)
  // In a span, Effect fails with a proxy of the error. Without this, Node compares that as a plain object.
  hide(Reason.prototype, Symbol.toStringTag, "Error")
  return Reason
}
