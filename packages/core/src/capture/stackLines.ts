import { peek } from "./brands.ts"

/** The call sites of a stack, innermost first, as `name (file:line:column)`. The message is never among them. */
export const stackLines = (holder: unknown): ReadonlyArray<string> => {
  const stack = peek(holder, "stack")
  if (typeof stack !== "string") return []
  const message = peek(holder, "message")
  const header = typeof message === "string" ? Math.max(0, stack.indexOf(message)) + message.length : 0
  return stack
    .slice(header)
    .split("\n")
    .filter((line) => line.startsWith("    at "))
    .map((line) => line.slice(7))
}
