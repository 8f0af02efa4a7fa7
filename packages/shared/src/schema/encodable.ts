import { unencodable } from "#core/edges/rpc"
import { tryEncoding } from "#port/ast"
import { followedBy } from "#port/cause"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as SchemaAST from "effect/SchemaAST"

/**
 * Runs `pass` if a listed error's schema can encode it. If not, `refuse` gets the error and the fault
 * together, so that they share one record. The schema's services are in the request's context.
 */
export const ifEncodable = <A, R>(
  { ast, error }: { readonly ast: SchemaAST.AST; readonly error: unknown },
  cause: Cause.Cause<unknown>,
  pass: Effect.Effect<A, unknown, R>,
  refuse: (cause: Cause.Cause<unknown>) => Effect.Effect<A, unknown, R>
): Effect.Effect<A, unknown, R> =>
  Effect.matchEffect(tryEncoding(ast, error), {
    onSuccess: () => pass,
    onFailure: (violations) => refuse(followedBy(cause, Cause.die(unencodable(violations))))
  })
