import type { Settings } from "../../model/index.ts"
import { makeRouteTable, type Matcher, type RouteTable } from "./routeTable.ts"

/** The members of a boundary's options that decide what a caller may know. */
interface Rules {
  readonly audience?: unknown
  readonly settings?: Settings | undefined
}

/**
 * The boundaries on one router. A router's middleware sees every request, so only the first boundary
 * installs any, and each route says which boundary it was added through.
 */
export class Site<Edge extends Rules> {
  readonly table: RouteTable
  #unclaimed: Edge | undefined

  constructor(matcher: Matcher) {
    this.table = makeRouteTable(matcher)
  }

  /** What answers a request that reaches no boundary's route. */
  get unclaimed(): Edge {
    // No request arrives before the first `join`.
    return this.#unclaimed as Edge
  }

  /** Whether this is the first boundary. Of several, none may name the audience of another's caller. */
  join(edge: Edge): boolean {
    const first = this.#unclaimed
    this.#unclaimed =
      first === undefined
        ? edge
        : { ...first, audience: undefined, settings: first.settings ?? edge.settings }
    return first === undefined
  }

  /** What answers for routes that are added under these settings. A policy that only the routes were given still applies. */
  claim(edge: Edge, settings: Settings | undefined): Edge {
    if (edge.settings !== undefined || settings === undefined) return edge
    this.#unclaimed = { ...this.unclaimed, settings: this.unclaimed.settings ?? settings }
    return { ...edge, settings }
  }
}
