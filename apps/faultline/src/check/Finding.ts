export interface Place {
  readonly file: string
  readonly line?: number | undefined
}

export type Severity = "error" | "warning"

const accept = "If it is meant, run `faultline catalog` and commit the lock file."

// oxfmt-ignore
const rules = {
  "code-removed":    ["error", "Callers and alerts that match on this code stop matching, and its problem type stops resolving.", `Restore and export it, or mark it \`deprecated\` for a release first. ${accept}`],
  "code-renamed":    ["error", "Callers and alerts that match on the old code stop matching.", `Keep the old code, or declare a second reason and mark the old one \`deprecated\`. ${accept}`],
  "code-hidden":     ["error", "Callers that handle this code now get another one.", `Undo the mask or the \`as\` rule. ${accept}`],
  "kind-changed":    ["error", "The kind sets the statuses, the log level, and which of several failures decides the answer.", `Restore the kind, or declare a new reason. ${accept}`],
  "status-changed":  ["error", "Clients, proxies and scripts branch on the status.", `Restore it in the declaration or the policy. ${accept}`],
  "wire-changed":    ["error", "Clients that were built for the old body cannot decode the new one.", `Restore it in the declaration, or deploy the clients first. ${accept}`],
  "retry-changed":   ["error", "Clients decide from this whether and when to send the request again.", `Restore it in the declaration or the policy. ${accept}`],
  "field-removed":   ["error", "Callers that read this field no longer get it.", `Restore the field and its label. ${accept}`],
  "field-retyped":   ["error", "Callers that decode this field may now fail to.", `Restore the type, and add a new field beside it. ${accept}`],
  "field-optional":  ["error", "Callers count on this field being there.", `Keep it required. ${accept}`],
  "label-loosened":  ["error", "The value reaches people, or logs, that it was kept from.", `Restore the label. ${accept}`],
  "field-exposed":   ["error", "What callers have once seen cannot be taken back.", `Remove the label, which makes the field Internal. ${accept}`],
  "mask-lifted":     ["error", "Callers learn of a failure that was kept from them, with its text and its Public fields.", `Mask it again in the declaration or the policy. ${accept}`],
  "error-unlisted":  ["error", "Callers that handle this error no longer get it by its tag, and code that catches it stops compiling.", `List it again. ${accept}`],
  "duplicate-code":  ["error", "Callers and logs cannot tell the two reasons apart.", "Give each reason its own code, or keep one declaration."],
  "duplicate-tag":   ["error", "`Effect.catchTag` catches both, while its types promise one.", "Give each reason its own tag."],
  "secret-exposed":  ["error", "A credential in an answer ends up in browsers, proxies and other people's logs.", "Label it Confidential. If it is no secret, rename it, or pass `--allow <code>:<field>`."],
  "unused-rule":     ["error", "The reasons that it was written for go out without it.", "Correct or remove the rule, or export the reason that it means."],
  "broken-disguise": ["error", "Callers get a generic answer in its place, and so can tell the two reasons apart.", "Add the fields to the reason, as required and Public."],
  "code-conflict":   ["error", "A client of both services gets two meanings for one code.", "Share one declaration and policy, or give each service's code its own prefix."],
  "cause-exposed":   ["warning", "Effect encodes a plain error by its own schema, outside the policy. A cause can hold a query, a path or a password.", "Make it a reason with `faultline migrate`, map it with `Reason.adopt`, or drop the field. If it is harmless, pass `--allow <tag>:<field>`."],
  "error-listed":    ["warning", "Clients that were built before do not know this error.", "Release the clients first, or make sure that they handle an unknown error. Then run `faultline catalog` and commit the lock file."],
  "no-base-lock":    ["warning", "Nothing was compared with the base, so a change that the lock file has recorded does not show.", "If the file was moved, compare the two files yourself."],
  "tag-conflict":    ["warning", "In a client of both services, `Effect.catchTag` catches both.", "Rename one of the tags."],
  "idle-rule":       ["warning", "It applies only to the ready reason of that kind.", "Remove the rule, unless that is what it is for."],
  "tag-changed":     ["warning", "Code that imports the class and catches it by tag must follow. Nothing changes on the wire.", accept],
  "lock-behind":     ["warning", "Callers are not affected, but the check guards only what the lock file records.", "Run `faultline catalog` and commit the lock file."]
} as const satisfies Record<string, readonly [Severity, why: string, mend: string]>

export type RuleName = keyof typeof rules

export interface Finding extends Place {
  readonly rule: RuleName
  readonly severity: Severity
  /** A reason's code, or a plain error's tag. */
  readonly code?: string | undefined
  readonly field?: string | undefined
  /** An endpoint or an rpc, such as `POST /orders` or `rpc Pay`. */
  readonly operation?: string | undefined
  /** The git ref or the side of a merge that it was found against, unless that is the lock file on disk. */
  readonly base?: string | undefined
  readonly message: string
  readonly why: string
  readonly mend: string
}

export type Subject = Place & Pick<Finding, "code" | "field" | "operation">

export const finding = (rule: RuleName, subject: Subject, message: string): Finding => {
  const [severity, why, mend] = rules[rule]
  return { rule, severity, ...subject, message, why, mend }
}

export const where = ({ file, line }: Place): string => (line === undefined ? file : `${file}:${line}`)
