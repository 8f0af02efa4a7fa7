import "../hooks.ts"

export const { Attachment, Fault, Governance, Reason, Reasons, Report, Sensitivity } =
  await import("../../src/index.ts")
