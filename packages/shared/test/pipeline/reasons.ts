import { Schema } from "effect"
import { Reason, Sensitivity } from "faultline"

export class BadRow extends Reason.TaggedError<BadRow>()(
  "BadRow",
  { column: Sensitivity.Public(Schema.String), value: Sensitivity.Confidential(Schema.String) },
  { code: "import.bad_row", kind: "invalid_argument", title: "The row is not valid" }
) {}

export const badRow = () => new BadRow({ column: "card", value: "CANARY-card" })
