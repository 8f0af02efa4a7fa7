import { Context, Effect, Layer } from "effect"
import { CliBoundary } from "faultline/cli"
import { expectTypeOf, it } from "vitest"

class Db extends Context.Service<Db, { readonly url: string }>()("Db") {}
const needsDb = Effect.asVoid(Effect.service(Db))
const layer = Layer.succeed(Db, { url: "" })

it("runMain needs a layer for every service of the program", () => {
  CliBoundary.runMain(needsDb, { layer })
  needsDb.pipe(CliBoundary.runMain({ layer }))
  CliBoundary.runMain(needsDb, { layer: Layer.merge(layer, Layer.empty) })
  Effect.void.pipe(CliBoundary.runMain)
  // @ts-expect-error Nothing provides Db.
  needsDb.pipe(CliBoundary.runMain())
  // @ts-expect-error Nothing provides Db.
  CliBoundary.runMain(needsDb)
  // @ts-expect-error Nothing provides Db.
  needsDb.pipe(CliBoundary.runMain({ layer: Layer.empty }))
})

it("project cannot fail, and needs nothing", () => {
  expectTypeOf(CliBoundary.project("x")).toEqualTypeOf<Effect.Effect<CliBoundary.Projection>>()
})
