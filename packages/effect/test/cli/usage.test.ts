import * as NodeServices from "@effect/platform-node/NodeServices"
import { expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Argument, Command, Flag } from "effect/cli"
import { CliBoundary } from "faultline/cli"

const Digits = Schema.String.check(Schema.isPattern(/^\d+$/, { expected: "digits" }))

const pay = Command.make("pay", {
  card: Flag.String("card").pipe(Flag.withSchema(Digits), Flag.optional),
  by: Flag.Literals("by", ["air", "sea"]).pipe(Flag.optional),
  pin: Argument.String("pin").pipe(Argument.withSchema(Digits), Argument.optional)
})

it.effect.each([
  [["--card", "CANARY"], "Invalid value for flag --card. Expected digits."],
  [["CANARY"], "Invalid value for argument <pin>. Expected digits."],
  [["--by", "CANARY"], 'Invalid value for flag --by. Expected: "air" | "sea".'],
  [["--card"], "Missing value for flag --card. Expected: string."]
] as const)("a usage error says what is expected, and not what was typed: %j", ([args, message]) =>
  Effect.gen(function* () {
    const error = yield* Effect.flip(Command.runWith(pay, { version: "1", renderErrors: false })(args))
    const { exitCode, text } = yield* CliBoundary.project(error, { format: "json" })
    expect([exitCode, JSON.parse(text).problem.detail]).toEqual([64, message])
  }).pipe(Effect.provide(NodeServices.layer))
)
