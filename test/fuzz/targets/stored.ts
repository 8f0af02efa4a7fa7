import assert from "node:assert/strict"
import { inspect } from "node:util"
import { Effect, Equal, Result, Schema } from "effect"
import { Reasons, Report } from "faultline"
import { ReasonCodec } from "faultline/remote"
import { JsonRpcBoundary } from "faultline/rpc"
import { mutateJson, mutateJsonText } from "../mutate.ts"
import { assertOneLine, checkBoundary, checkReceived, checkReport, type Target } from "../oracles.ts"
import { CardDeclined, Closed, declined, known, pinned, run, snapshots } from "../samples.ts"

const read = (input: unknown): Report.Report | undefined => {
  try {
    return Report.fromSnapshot(input)
  } catch (error) {
    if (!(error instanceof Reasons.InvalidArgument)) throw error
    assertOneLine(error.message, "The refusal")
    return undefined
  }
}

export const snapshot: Target = (random) => {
  const sample = random.pick(snapshots)
  const input = random.oneIn(2) ? mutateJson(random, sample) : mutateJsonText(random, sample)
  const before = JSON.stringify(input)
  const report = read(input)
  if (report !== undefined) {
    checkReport(random, report)
    const stored = Report.snapshot(report)
    if (stored.audience === "operator") {
      for (const audience of ["public", "owner"] as const) {
        const { faultline: _, incident: __, problem, ...rest } = Report.snapshot(report, { audience })
        assert.deepEqual(rest, { audience })
        if (stored.answer === undefined) assert.equal(problem.code, "internal")
        else assert.deepEqual(problem, stored.answer, "A caller got more than the stored answer")
      }
    }
    checkBoundary(random, report)
    const data = {
      code: stored.problem.code,
      title: "Failed",
      grpcCode: 13,
      retryable: false,
      report: stored
    }
    const received = JsonRpcBoundary.read({ code: 13, message: "Failed", data }, known)
    checkReceived(random, received)
  }
  assert(JSON.stringify(input) === before, "The input was changed")
  return report !== undefined
}

const codec = ReasonCodec.make(CardDeclined, Closed)
const reasons = [await run(Effect.flip(declined())), new Closed()]
const storedSamples = pinned(
  await run(Effect.forEach(reasons, (reason) => Schema.encodeEffect(codec)(reason)))
)

export const storedReason: Target = (random) => {
  const decoded = Schema.decodeUnknownResult(codec)(mutateJson(random, random.pick(storedSamples)))
  if (Result.isFailure(decoded)) return false
  const reason = decoded.success
  inspect(reason)
  checkReport(random, Report.from(reason))
  const { data } = checkBoundary(random, reason).body
  for (const hidden of ["last4", "gatewayCode", "card"])
    assert(!(hidden in (data ?? {})), `${hidden} is public`)
  const again = Schema.decodeUnknownSync(codec)(JSON.parse(JSON.stringify(Schema.encodeSync(codec)(reason))))
  assert(Equal.equals(again, reason), "The reason changed on its way back")
  return true
}
