import { Cause, Effect, Fiber } from "effect"
import { expect, it } from "vitest"
import {
  type CatchOrNote,
  hasOneFrame,
  inOneFrame,
  inTwoFrames
} from "../../src/effect-internals/unwinding.ts"

type Watch = (self: Effect.Effect<unknown, unknown>, name?: string) => Effect.Effect<unknown, unknown>

const programs: Record<string, (watch: Watch) => Effect.Effect<unknown, unknown>> = {
  "a value": (watch) => watch(Effect.void),
  "a success": (watch) => watch(Effect.sync(() => 1)),
  "a failure": (watch) => watch(Effect.fail("no")),
  "its own interruption": (watch) => watch(Effect.interrupt),
  "a wait": (watch) => watch(watch(Effect.never, "inner")),
  "a wait under a finalizer": (watch) =>
    watch(Effect.ensuring(watch(Effect.never, "inner"), Effect.yieldNow)),
  "an uninterruptible part": (watch) => watch(Effect.uninterruptible(watch(Effect.sleep(20), "inner"))),
  "a wait inside an uninterruptible part": (watch) =>
    watch(Effect.uninterruptibleMask((restore) => watch(restore(Effect.never), "inner"))),
  "work in a finalizer": (watch) => Effect.ensuring(Effect.never, Effect.orDie(watch(Effect.yieldNow))),
  "a child": (watch) => watch(Effect.all([watch(Effect.never, "child"), Effect.never], { concurrency: 2 }))
}

const eventsOf = async (catchOrNote: CatchOrNote, program: (typeof programs)[string]) => {
  const events: Array<string> = []
  const watch: Watch = (self, name = "outer") =>
    catchOrNote(
      self,
      (cause) => (events.push(`${name} caught`), Effect.failCause(cause)),
      (cause) => events.push(`${name} interrupted: ${Cause.hasInterruptsOnly(cause)}`)
    ) as Effect.Effect<unknown, unknown>
  const fiber = Effect.runFork(program(watch))
  await Effect.runPromise(Fiber.interrupt(fiber))
  return [...events, fiber.pollUnsafe()?._tag]
}

it("uses one frame on this version of Effect", () => {
  expect(hasOneFrame()).toBe(true)
})

it.each(Object.entries(programs))("sees with one frame what it sees with two: %s", async (_, program) => {
  expect(await eventsOf(inOneFrame, program)).toEqual(await eventsOf(inTwoFrames, program))
  expect(Object.hasOwn(Effect.void, "~effect/Effect/ensureCont")).toBe(false)
})
