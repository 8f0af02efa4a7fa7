import { vi } from "vitest"

/**
 * Call this just before the code under test starts a timeout of `millis`. The timeout then ends at once. One that
 * starts later than expected takes its real time.
 */
export const skipWait = (millis: number): void => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] })
  const skip = () => {
    vi.advanceTimersByTime(millis)
    vi.useRealTimers()
  }
  // Effect may start the timer in a fiber of its own, a turn later.
  setImmediate(() => setImmediate(skip))
}
