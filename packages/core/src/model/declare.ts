import { define, type Definition, type Fields, refuseDeclaration, type Violation } from "./Definition.ts"
import { type Kind, kinds } from "./Kind.ts"
import type { Struct } from "./Shape.ts"

/** A declaration's options once their field types are forgotten. `Time` is Effect's input type for a duration. */
export interface Declaration<Time> extends Omit<Definition, "tag" | "shape" | "retryAfter"> {
  readonly retryAfter?: Time | ((fields: Fields) => Time | undefined) | undefined
}

/** The checked definition. Its shape is derived at first use, when every schema that it refers to exists. */
export const declare = <Time>(
  tag: string,
  declaration: Declaration<Time> | undefined,
  toMillis: (time: Time | undefined) => number | undefined,
  derive: () => Struct
): Definition => {
  if (declaration === undefined)
    return refuseDeclaration(tag, "the third argument, with `code`, `kind` and `title`, is missing.")
  const { retryAfter } = declaration
  let shape: Struct | undefined
  return define({
    ...declaration,
    tag,
    retryAfter:
      typeof retryAfter === "function"
        ? // No duration is a function.
          (fields) => toMillis((retryAfter as (fields: Fields) => Time | undefined)(fields))
        : toMillis(retryAfter),
    shape: () => (shape ??= derive())
  })
}

export const refuseExtension = (tag: string): never =>
  refuseDeclaration(tag, "a reason cannot be extended. Declare another one, and spread this one's `fields`.")

/** The declaration of a kind's ready reason. Each field travels as the problem's member of the same name. */
export const readyDeclaration = <Time>(kind: Kind, fields: object): Declaration<Time> => ({
  code: kind,
  kind,
  title: kinds[kind].title,
  message: ({ detail }) => detail as string | undefined,
  retryAfter: ({ retryAfter }: Fields) => retryAfter as Time | undefined,
  errors: ({ errors }) => errors as ReadonlyArray<Violation> | undefined,
  lifted: Object.keys(fields)
})
