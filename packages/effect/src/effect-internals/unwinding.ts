/**
 * An interrupted fiber skips its error handlers, but calls one private method of each frame that it leaves.
 * With that method, one frame can do the work of `catchCause` and `onExit`, at half their cost on success.
 */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type { AnyFiber } from "../port/effect.ts"

type AnyCause = Cause.Cause<unknown>
type AnyEffect = Effect.Effect<unknown, unknown, unknown>

/** `catchCause` that also tells `interrupted` when only interruptions leave the effect, before `f` if that runs. */
export type CatchOrNote = (
  self: AnyEffect,
  f: (cause: AnyCause) => AnyEffect,
  interrupted: (cause: AnyCause, fiber: AnyFiber) => void
) => AnyEffect

interface Leaving extends AnyFiber {
  readonly interruptible?: boolean
  readonly _interruptedCause?: AnyCause
}

export const inOneFrame: CatchOrNote = (self, f, interrupted) => {
  const leave = (fiber: Leaving): undefined => {
    if (fiber.interruptible === true && fiber._interruptedCause !== undefined)
      interrupted(fiber._interruptedCause, fiber)
  }
  const frame: AnyEffect & { "~effect/Effect/ensureCont"?: typeof leave } = Effect.catchCause(self, (cause) =>
    Effect.withFiber((fiber) => {
      if (Cause.hasInterruptsOnly(cause)) interrupted(cause, fiber)
      return f(cause)
    })
  )
  // Should Effect ever give back the effect itself, that one may be shared.
  if (frame !== self) frame["~effect/Effect/ensureCont"] = leave
  return frame
}

export const inTwoFrames: CatchOrNote = (self, f, interrupted) =>
  Effect.catchCause(
    Effect.onError(self, (cause) =>
      Effect.withFiber((fiber) => {
        if (Cause.hasInterruptsOnly(cause)) interrupted(cause, fiber)
        return Effect.void
      })
    ),
    f
  )

/** Whether this version of Effect tells of an interruption once, and of a success never. */
export const hasOneFrame = (): boolean => {
  let calls = 0
  const watched = (self: Effect.Effect<unknown>): Effect.Effect<unknown> =>
    inOneFrame(self, Effect.failCause, () => calls++) as Effect.Effect<unknown>
  const done = Effect.runFork(watched(Effect.sync(() => 1))).pollUnsafe()
  if (done?._tag !== "Success" || calls > 0) return false
  Effect.runFork(watched(Effect.callback(() => {}))).interruptUnsafe()
  return calls === 1
}

let chosen: CatchOrNote | undefined

export const catchOrNote: CatchOrNote = (self, f, interrupted) =>
  (chosen ??= hasOneFrame() ? inOneFrame : inTwoFrames)(self, f, interrupted)
