import { Cause, Effect, type Exit } from "effect"
import { Fault, Report } from "faultline"
import { figure, looping, race, sink } from "../measure.ts"
import { CardDeclined } from "../reasons.ts"

console.log(
  "Growth: the operator's snapshot of a failure that exists already, at ten times the size each step"
)

const declined = (id: number): CardDeclined => new CardDeclined({ orderId: `o-${id}`, gatewayCode: "05" })

const stacked = (
  size: number,
  operator: (effect: Effect.Effect<never, unknown>, index: number) => Effect.Effect<never, unknown>
): Exit.Exit<never, unknown> =>
  Effect.runSyncExit(
    Array.from({ length: size }, (_, index) => index).reduce(operator, Effect.fail(declined(0)))
  )

const axes: Record<string, readonly [first: number, make: (size: number) => unknown]> = {
  links: [5, (size) => stacked(size, (effect, index) => Fault.wrapAs(effect, () => declined(index)))],
  frames: [10, (size) => stacked(size, (effect, index) => Fault.doing(effect, "step", { index }))],
  "parallel failures": [
    10,
    (size) => Cause.fromReasons(Array.from({ length: size }, (_, id) => Cause.makeFailReason(declined(id))))
  ],
  "characters of text": [
    500,
    (size) => new Error("login with password=hunter2 failed; ".repeat(size / 25).slice(0, size))
  ]
}

const snapshot = (failure: unknown): unknown => Report.snapshot(Report.from(failure))

/** The heap that a snapshot holds on to. */
const retained = (failure: unknown): number => {
  const heap = (): number => (gc?.(), gc?.(), process.memoryUsage().heapUsed)
  sink.last = Array.from({ length: 200 }, () => snapshot(failure))
  const held = heap()
  sink.last = undefined
  return (held - heap()) / 200 / 1000
}

for (const [axis, [first, make]] of Object.entries(axes)) {
  for (let size = first; size <= first * 1000; size *= 10) {
    const failure = make(size)
    const { time } = race({ time: looping(() => snapshot(failure)) }, 7, { micros: 400_000, runs: 0 })
    console.log(
      `  ${`${size.toLocaleString("en")} ${axis}`.padEnd(52)}${figure(time).padStart(9)} µs${figure(retained(failure)).padStart(9)} KB`
    )
  }
}
