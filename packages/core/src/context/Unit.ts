import type { Audience, Data } from "../labels/index.ts"
import { Journal } from "./Journal.ts"

/** Holds the audience that `Governance.grant` sets. It is never put on an error, since units may share an error. */
export interface Grant {
  audience: Audience | undefined
}

/** A unit, with the context that is in force at one place in it. `Governance.withContext` makes a new one. */
export interface UnitScope {
  readonly unit: Unit
  /** What the unit's boundary and `Governance.withContext` have added, outermost first. */
  readonly context: ReadonlyArray<Data>
}

/** A unit nested deeper than this has no outer unit. A job that starts its successor would nest without end. */
const maxDepth = 64

/**
 * One request, rpc, tool call, command, job or pipeline item. Its boundary makes it, fibers carry it, and it is
 * compared by identity.
 */
export class Unit implements UnitScope {
  readonly context: ReadonlyArray<Data>
  /** The place in the unit around this one where this one started. */
  readonly outer: UnitScope | undefined
  /** A pipeline item has the grant of the unit around it. */
  readonly grant: Grant | undefined
  hasEnded = false
  readonly depth: number
  #known: Array<Data> | undefined
  #journal: Journal | undefined

  constructor(outer: UnitScope | undefined, context: ReadonlyArray<Data>, grant: Grant | undefined) {
    this.depth = outer === undefined ? 0 : (outer.unit.depth + 1) % maxDepth
    this.outer = this.depth === 0 ? undefined : outer
    this.context = context
    this.grant = grant
  }

  get unit(): Unit {
    return this
  }

  /** Whether the unit answers a caller of its own. */
  get hasCaller(): boolean {
    return this.grant !== undefined && this.grant !== this.outer?.unit.grant
  }

  get journal(): Journal {
    return (this.#journal ??= new Journal())
  }

  /** Ends the unit. If it had a caller, it drops its journal, since a cached failure would keep that alive. */
  end(): undefined {
    this.hasEnded = true
    if (this.hasCaller) this.#journal = undefined
  }

  /** Tells the unit of labelled data, such as its input. It is never shown, and its secrets are scrubbed. */
  know(data: Data): void {
    ;(this.#known ??= []).push(data)
  }

  get known(): ReadonlyArray<Data> {
    return this.#known ?? []
  }

  /** Whether this is `other`, or is nested in it. */
  isWithin(other: Unit): boolean {
    return this === other || (this.outer?.unit.isWithin(other) ?? false)
  }
}

/** All the labelled data whose secrets are scrubbed at this place: that of its unit and of the units around it. */
export const knownAt = (scope: UnitScope | undefined): ReadonlyArray<Data> =>
  scope === undefined ? [] : [...knownAt(scope.unit.outer), ...scope.context, ...scope.unit.known]
