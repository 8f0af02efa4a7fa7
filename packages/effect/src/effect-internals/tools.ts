/** A toolkit keeps each tool's handler in its context, under the tool's id. */
import { withMembers } from "#shared/effect-internals/overrides"
import type * as Tool from "effect/ai/Tool"
import * as Context from "effect/Context"
import * as Fiber from "effect/Fiber"

export type Handler = Tool.Handler<string>["handler"]

/** Makes all failures of a new copy of a tool arrive in the error channel. `Tool` has no setter for the mode. */
export const inErrorMode = (copy: Tool.Any): Tool.Any => Object.assign(copy, { failureMode: "error" })

export const handlerOf = (
  services: Context.Context<never>,
  tool: Tool.Any
): Tool.Handler<string> | undefined => services.mapUnsafe.get(tool.id) as Tool.Handler<string> | undefined

export const mapHandlers = (
  services: Context.Context<never>,
  tools: ReadonlyArray<Tool.Any>,
  f: (handler: Handler, tool: Tool.Any) => Handler
): Context.Context<never> => {
  const mapped = new Map(services.mapUnsafe)
  for (const tool of tools) {
    const found = handlerOf(services, tool)
    if (found !== undefined) mapped.set(tool.id, { ...found, handler: f(found.handler, tool) })
  }
  return Context.makeUnsafe(mapped)
}

/**
 * A copy of the tool that applies `f` to its handler, whichever toolkit it is in. `Toolkit.merge` keeps only the
 * tools, but every toolkit reads a tool's id just before it takes the handler from the context.
 */
export const withOwnHandler = (tool: Tool.Any, f: (handler: Handler) => Handler): Tool.Any =>
  Object.defineProperty(withMembers(tool, {}), "id", {
    get: () => {
      const found = handlerOf(Fiber.getCurrent()?.context ?? Context.empty(), tool)
      if (found !== undefined) Object.assign(found, { handler: f(found.handler) })
      return tool.id
    }
  })
