/**
 * A client that was built from an API before it was governed reads every 400 as an `HttpApiDecodeError`. A problem
 * may have more members (RFC 9457), so one body serves both that client and the readers of problems.
 */
import type { HttpAnswer } from "#core/edges/http"
import { makeSlot, peek } from "#core/values"
import type { Exchange } from "#shared/http/Exchange"

const mayHaveOlderClient = /* @__PURE__ */ makeSlot<boolean>()

/** Says that a request which has failed may come from such a client. */
export const expectOlderClient = (exchange: Exchange): void => mayHaveOlderClient.fill(exchange, true)

/** A pointer does not tell an index from a key of digits, so both become numbers. */
const pathOf = (pointer: string): ReadonlyArray<string | number> =>
  pointer
    .split("/")
    .slice(1)
    .map((key) =>
      /^(?:0|[1-9]\d{0,8})$/.test(key) ? Number(key) : key.replaceAll("~1", "/").replaceAll("~0", "~")
    )

/** A violation does not keep the kind of its issue, so all but a missing key count as `Type`. */
const issueOf = (violation: unknown): object => {
  const message = String(peek(violation, "detail"))
  const path = pathOf(String(peek(violation, "pointer")))
  return { _tag: message === "Missing key" ? "Missing" : "Type", path, message }
}

/** The body to send. What it adds is made from the problem alone, so it shows callers nothing more. */
export const bodyFor = (exchange: Exchange, { body, status }: HttpAnswer): unknown => {
  if (status !== 400 || !mayHaveOlderClient.get(exchange) || peek(body, "code") !== "invalid_argument")
    return body
  const errors = peek(body, "errors")
  return {
    _tag: "HttpApiDecodeError",
    message: String(peek(body, "detail") ?? peek(body, "title")),
    issues: Array.isArray(errors) ? errors.map(issueOf) : [],
    ...body
  }
}
