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

  /** The boundary that answers a request which matches none of the boundaries' routes. */
  get unclaimed(): Edge {
    // No request arrives before the first `join`.
    return this.#unclaimed as Edge
  }

  /**
   * Adds a boundary, and says whether it is the first. Once there are several, an unmatched request uses no
   * `audience` function, since it may be another boundary's caller.
   */
  join(edge: Edge): boolean {
    const first = this.#unclaimed
    this.#unclaimed =
      first === undefined
        ? edge
        : { ...first, audience: undefined, settings: first.settings ?? edge.settings }
    return first === undefined
  }

  /**
   * The boundary for routes that are added under these settings. It takes on a policy that was provided to
   * the routes alone.
   */
  claim(edge: Edge, settings: Settings | undefined): Edge {
    if (edge.settings !== undefined || settings === undefined) return edge
    this.#unclaimed = { ...this.unclaimed, settings: this.unclaimed.settings ?? settings }
    return { ...edge, settings }
  }
}
