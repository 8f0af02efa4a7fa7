import * as Schema from "effect/Schema"
import { Reason, Sensitivity } from "faultline"

const text = Sensitivity.Public(Schema.String)

export class AuditFailed extends Reason.TaggedError<AuditFailed>()(
  "AuditFailed",
  { summary: text },
  {
    code: "faultline.audit_failed",
    kind: "failed_precondition",
    title: "The audit failed",
    message: ({ summary }) => `The audit has ${summary}`,
    hints: [
      "Silence one with a comment above it: // faultline-ignore <rule>: <why>",
      "Accept them all for now with --update-baseline."
    ]
  }
) {}

export class BadBaseline extends Reason.TaggedError<BadBaseline>()(
  "BadBaseline",
  { file: text, fault: text },
  {
    code: "faultline.bad_baseline",
    kind: "invalid_argument",
    title: "The baseline cannot be used",
    message: ({ fault, file }) => `${file} cannot be used as a baseline: ${fault}`,
    hints: ["Correct it, or delete it and run `faultline audit --update-baseline`."]
  }
) {}
