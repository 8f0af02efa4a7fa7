/** Serves the public edition of `faultline docs` at /problems/, so that each problem's `type` is a link. */
import { execFile } from "node:child_process"
import { join } from "node:path"
import { promisify } from "node:util"
import { Effect, Fiber, FileSystem } from "effect"
import { HttpRouter, HttpStaticServer } from "effect/http"
import { Fault } from "faultline"

// With the package installed, this is `npx faultline`.
const faultline = ["-C", "@faultline/source", "../../faultline/src/main.ts"]

const publish = (folder: string): Effect.Effect<unknown, Fault.Classified> =>
  Fault.tryPromise((signal) =>
    promisify(execFile)(
      process.execPath,
      [...faultline, "docs", "domain/errors.ts", "governance.ts", "--format", "html", "--out", folder],
      { cwd: join(import.meta.dirname, ".."), signal }
    )
  ).pipe(Fault.doing("publish problem pages"))

/**
 * The first request for a page writes them all, so they are never stale and cost nothing at start-up.
 * A deployed service would run the command in its build, and use `HttpStaticServer.layer` alone.
 */
export const ProblemRoutes = HttpRouter.use(
  Effect.fnUntraced(function* (router) {
    const root = yield* (yield* FileSystem.FileSystem).makeTempDirectoryScoped({ prefix: "orders-problems-" })
    const files = yield* HttpStaticServer.make({ root })
    // Forked, so that a visitor who leaves early does not cancel it for the others.
    const started = yield* Effect.cached(Effect.forkIn(publish(root), yield* Effect.scope))
    const published = Effect.flatMap(Effect.uninterruptible(started), Fiber.join)
    yield* router.prefixed("/problems").add("GET", "/*", Effect.andThen(published, files))
  })
)
