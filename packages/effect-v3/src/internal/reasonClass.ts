import {
  type Declaration as CoreDeclaration,
  declare,
  type Definition,
  type Fields,
  lazily,
  type Occurrence,
  occurrenceOf,
  refuseExtension,
  type Settings
} from "#core/model"
import { encodingRefusal, installReason, instanceFactory, sendable } from "#core/reason"
import { hide, isObject } from "#core/values"
import * as Duration from "effect/Duration"
import * as Equal from "effect/Equal"
import * as Hash from "effect/Hash"
import * as Option from "effect/Option"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import * as Utils from "effect/Utils"
import { ambientSettings, currentSettings, defaults } from "./host.ts"
import { shapeOfFields } from "./shape.ts"

export type Declaration = CoreDeclaration<Duration.DurationInput>

/** `NaN` for input that is no duration, which the checks then refuse. Effect 3 would read such a number as zero. */
export const toMillis = (input: Duration.DurationInput | undefined): number | undefined =>
  input === undefined || typeof input === "number"
    ? input
    : Option.match(Duration.decodeUnknown(input), { onNone: () => Number.NaN, onSome: Duration.toMillis })

export const definitionFrom = (
  tag: string,
  fields: Schema.Struct.Fields,
  declaration: Declaration | undefined
): Definition => declare(tag, declaration, toMillis, () => shapeOfFields(fields))

const settingsFor = (occurrence: Occurrence): Settings =>
  ambientSettings() ?? occurrence.trail.origin?.settings ?? defaults

/** The class's own schema, with an encoding that refuses what callers may not see. */
const refusing = ({
  annotations,
  from,
  to,
  transformation
}: SchemaAST.Transformation): SchemaAST.Transformation => {
  const { decode } = transformation as SchemaAST.FinalTransformation
  const guarded = new SchemaAST.FinalTransformation(decode, (reason: object, _, ast) => {
    const fields = sendable(reason, settingsFor)
    return fields === undefined
      ? ParseResult.fail(new ParseResult.Forbidden(ast, undefined, encodingRefusal))
      : ParseResult.succeed(fields)
  })
  return new SchemaAST.Transformation(from, to, guarded, annotations)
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

type Constructor = new (input?: object, options?: Schema.MakeOptions) => object

/** The class behind `Reason.TaggedError`. The casts here bridge to Schema's class type, which no expression can have. */
export const makeReasonClass = (
  identifier: string | undefined,
  tag: string,
  fields: Schema.Struct.Fields,
  declaration: Declaration
): unknown => {
  const definition = definitionFrom(tag, fields, declaration)
  const { _tag, ...own } = fields
  const struct = Schema.TaggedStruct(tag, own)
  // `make` would derive the validator anew for each instance.
  const validate = lazily(() => ParseResult.validateSync(Schema.make<Fields>(struct.ast)))
  const Base = Schema.TaggedError<object>(identifier)(tag, own) as unknown as Constructor & {
    readonly ast: SchemaAST.Transformation
  }
  const asts = new WeakMap<object, SchemaAST.Transformation>()

  class Reason extends Base {
    // Schema's constructor would capture a stack and copy every field into view, so it is never called.
    // @ts-expect-error -- a derived constructor that returns an object needs no `super`
    // oxlint-disable-next-line constructor-super
    constructor(input?: object, options?: Schema.MakeOptions) {
      const given: Fields = struct.make({ ...input, _tag: tag } as never, true)
      const isTrusted = typeof options === "object" ? options.disableValidation : options
      return construct(new.target, isTrusted === true ? given : validate(given), currentSettings())
    }

    static override get ast(): SchemaAST.Transformation {
      if (!asts.has(this)) asts.set(this, refusing(Reflect.get(Base, "ast", this)))
      return asts.get(this) as SchemaAST.Transformation
    }
  }

  const { code, kind, masked } = definition
  Object.assign(Reason, { code, kind, masked })
  for (const name of ["extend", "transformOrFail", "transformOrFailFrom"])
    hide(Reason, name, () => refuseExtension(tag))
  installReason(Reason, definition, Object.keys(fields), settingsFor)
  hide(Reason.prototype, "~faultline/Reason", "~faultline/Reason")
  installEquality(Reason.prototype, definition)
  const construct = instanceFactory(Reason.prototype, definition)
  return Reason
}
