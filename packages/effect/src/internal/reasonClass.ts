import {
  type Declaration as CoreDeclaration,
  declare,
  type Definition,
  type Occurrence,
  occurrenceOf,
  refuseExtension,
  type Settings
} from "#core/model"
import { encodingRefusal, installReason, instanceFactory, sendable } from "#core/reason"
import { hide } from "#core/values"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Equal from "effect/Equal"
import * as Hash from "effect/Hash"
import * as Option from "effect/Option"
import * as Runtime from "effect/Runtime"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import * as SchemaGetter from "effect/SchemaGetter"
import * as SchemaIssue from "effect/SchemaIssue"
import * as SchemaTransformation from "effect/SchemaTransformation"
import { ambientSettings, defaults } from "./host.ts"
import { shapeOfFields } from "./shape.ts"

export type Declaration = CoreDeclaration<Duration.Input>

/** `NaN` for input that is no duration, which the checks then refuse. */
export const toMillis = (input: Duration.Input | undefined): number | undefined =>
  input === undefined
    ? undefined
    : Option.match(Duration.fromInput(input), { onNone: () => Number.NaN, onSome: Duration.toMillis })

export const definitionFrom = (
  tag: string,
  fields: Schema.Struct.Fields,
  declaration: Declaration | undefined
): Definition => declare(tag, declaration, toMillis, () => shapeOfFields(fields))

const settingsFor = (occurrence: Occurrence | undefined): Settings =>
  ambientSettings() ?? occurrence?.trail.origin?.settings ?? defaults

const encodeIfOpen = (reason: object): Effect.Effect<object, SchemaIssue.Issue> => {
  const fields = sendable(reason, settingsFor)
  return fields === undefined
    ? Effect.fail(new SchemaIssue.Forbidden({ message: encodingRefusal }))
    : Effect.succeed(fields)
}

type Constructor = new (input?: object, options?: Schema.MakeOptions) => object

const linkTo = (struct: SchemaAST.AST, self: () => Constructor): SchemaAST.Link =>
  new SchemaAST.Link(
    struct,
    new SchemaTransformation.Transformation(
      SchemaGetter.transform((input: object) => new (self())(input)),
      SchemaGetter.transformEffect(encodeIfOpen)
    )
  )

const installEffectProtocols = (prototype: object): void => {
  hide(prototype, "~faultline/Reason", "~faultline/Reason")
  hide(prototype, Equal.symbol, function (this: object, that: unknown): boolean {
    const [a, b] = [occurrenceOf(this), occurrenceOf(that)]
    return a !== undefined && a.definition.code === b?.definition.code && Equal.equals(a.fields, b.fields)
  })
  hide(prototype, Hash.symbol, function (this: object): number {
    const occurrence = occurrenceOf(this)
    return Hash.combine(Hash.hash(occurrence?.definition.code), Hash.hash(occurrence?.fields))
  })
  Object.defineProperty(prototype, Runtime.errorExitCode, {
    get(this: object): number | undefined {
      const occurrence = occurrenceOf(this)
      return occurrence && settingsFor(occurrence).policy.resolve(occurrence.definition).exitCode
    }
  })
}

/** The class behind `Reason.TaggedError`. The casts here bridge to Schema's class type, which no expression can have. */
export const makeReasonClass = (
  identifier: string | undefined,
  tag: string,
  fields: Schema.Struct.Fields,
  declaration: Declaration
): unknown => {
  const definition = definitionFrom(tag, fields, declaration)
  const struct = Schema.TaggedStruct(tag, fields)
  let declared: Constructor | undefined
  const self = (): Constructor => declared ?? Reason
  const Base = Schema.TaggedError<object>(identifier)(tag, fields, {
    toCodec: ([from]) => linkTo(from.ast, self)
  }) as unknown as Constructor & { readonly ast: SchemaAST.Declaration }
  let ast: SchemaAST.AST | undefined

  class Reason extends Base {
    // Schema's constructor would capture a stack and copy every field into view, so it is never called.
    // @ts-expect-error -- a derived constructor that returns an object needs no `super`
    // oxlint-disable-next-line constructor-super
    constructor(input?: object, options?: Schema.MakeOptions) {
      return construct(
        new.target,
        struct.make((input ?? {}) as never, options),
        ambientSettings() ?? defaults
      )
    }

    static readonly code = definition.code
    static readonly kind = definition.kind
    static readonly masked = definition.masked

    static override get ast(): SchemaAST.Declaration {
      if (ast === undefined) {
        // As in Schema's own classes, the first class that is asked is the one that decoding builds.
        // oxlint-disable-next-line no-this-alias
        declared = this
        const type = SchemaAST.toType(Reflect.get(Base, "ast", this))
        const { transformation } = linkTo(struct.ast, self)
        ast = Schema.decodeTo(Schema.make<Schema.Top>(type), transformation as never)(struct).ast
      }
      return ast as SchemaAST.Declaration
    }

    static extend(): never {
      return refuseExtension(tag)
    }
  }

  installReason(Reason, definition, Object.keys(fields), settingsFor)
  installEffectProtocols(Reason.prototype)
  const construct = instanceFactory(Reason.prototype, definition)
  return Reason
}
