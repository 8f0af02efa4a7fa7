import { Effect, Schema } from "effect"
import { Fault, Reasons, Report, Sensitivity } from "faultline"
import { expect, it } from "vitest"

const fields = { id: Schema.String, iban: Sensitivity.Confidential(Schema.String) }
const values = { id: "u-1", iban: "zebra7731quartz" }

class User extends Schema.Class<User>("User")(fields) {}
class Customer extends User {}

const reportWith = (value: unknown) =>
  Report.from(Effect.runSyncExit(Fault.attach(Effect.fail(new Reasons.Conflict()), { value })))

const attached = (value: unknown) => Report.links(reportWith(value))[0]!.attached![0]!.values.value

it("reads an instance by the labels of its class, or of the class that it extends", () => {
  for (const instance of [new User(values), new Customer(values)])
    expect(attached(instance)).toEqual({ id: "u-1", iban: "<confidential>" })
})

it("knows the confidential members of a Schema error", () => {
  class Refused extends Schema.TaggedError<Refused>()("Refused", fields) {
    override get message() {
      return `No account ${this.iban}`
    }
  }
  expect(attached(new Refused(values))).toMatch(/^Refused: No account <\w+>$/)
})

it("does not change which class decoding builds", () => {
  class Parent extends Schema.Class<Parent>("Parent")(fields) {}
  class Child extends Parent {}
  attached(new Child(values))
  expect(Schema.decodeUnknownSync(Parent)(values).constructor).toBe(Parent)
})

it("reads an instance without labels as any other object", () => {
  class Bare extends Schema.Class<Bare>("Bare")({ id: Schema.String, iban: Schema.String }) {}
  expect(attached(new Bare(values))).toEqual(values)
})
