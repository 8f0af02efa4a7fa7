/** The rules by which labels reach through a schema, whatever library's tree `Node` belongs to. */
import { memoizeBy } from "../values/index.ts"
import { type Label, labels, meet } from "./Label.ts"
import { strictestWithin } from "./Shape.ts"

/** One annotation per label, so that a second label adds to the first instead of replacing it. */
export const labelAnnotation = (label: Label): string => `~faultline/${label}`

export const labelIn = (annotations: Readonly<Record<string, unknown>> | undefined): Label | undefined =>
  annotations &&
  labels
    .filter((label) => annotations[labelAnnotation(label)] === true)
    .reduce<Label | undefined>(meet, undefined)

/**
 * The strictest combination of the labels inside a schema. Public ones do not count, since a Public member
 * does not make its parent Public.
 */
export const restrictionWithin = <Node>(
  root: Node,
  labelOf: (node: Node) => Label | undefined,
  childrenOf: (node: Node) => ReadonlyArray<Node>
): Label | undefined => {
  const label = strictestWithin(root, labelOf, childrenOf)
  return label === "public" ? undefined : label
}

// A label on a schema is copied to the schema's parts, as a mark. A part that is taken out, as by `pick`, then
// stays restricted. Unlike a written label, a mark never makes an unlabelled field more open than Internal.

type Annotations = Readonly<Record<string, unknown>>

const markAnnotation = (label: Label): string => `~faultline/within/${label}`

/** How a schema library's tree is marked. No function changes the node that it is given. */
export interface MarkGrammar<Node> {
  readonly annotationsOf: (node: Node) => Annotations | undefined
  readonly annotate: (node: Node, annotations: Annotations) => Node
  /** The node with `f` applied to each child. */
  readonly mapChildren: (node: Node, f: (child: Node) => Node) => Node
  /** As `mapChildren`, for only those children that get a copy of their parent's mark. */
  readonly mapFollowers: (node: Node, f: (child: Node) => Node) => Node
}

export interface Marks<Node> {
  readonly mark: (node: Node, label: Label) => Node
  /** Marks a schema on which the label was written. `withoutRepeats` never removes this mark. */
  readonly markWhole: (node: Node, label: Label) => Node
  /** The strictest combination of the node's own marks. */
  readonly markOn: (node: Node) => Label | undefined
  /** The node without the marks that its children got from it. They only repeat the node's own mark. */
  readonly withoutRepeats: (node: Node) => Node
}

export const makeMarks = <Node extends object>(grammar: MarkGrammar<Node>): Marks<Node> => {
  const { annotate, annotationsOf, mapChildren, mapFollowers } = grammar
  const origins = new WeakMap<Node, { readonly node: Node; readonly label: Label }>()

  const has = (node: Node, label: Label): boolean => annotationsOf(node)?.[markAnnotation(label)] === true

  const markOn = (node: Node): Label | undefined =>
    labels.filter((label) => has(node, label)).reduce<Label | undefined>(meet, undefined)

  const markWhole = (node: Node, label: Label): Node =>
    has(node, label)
      ? node
      : annotate(
          mapFollowers(node, (child) => mark(child, label)),
          { [markAnnotation(label)]: true }
        )

  // Remembered, so that a recursive schema stays one schema.
  const mark: Marks<Node>["mark"] = memoizeBy((node, label) => {
    const marked = markWhole(node, label)
    if (marked !== node) origins.set(marked, { node, label })
    return marked
  })

  const unmarked = (child: Node, parent: Node): Node => {
    const origin = origins.get(child)
    return origin !== undefined && has(parent, origin.label) ? unmarked(origin.node, parent) : child
  }

  const withoutRepeats = (node: Node): Node =>
    markOn(node) === undefined ? node : mapChildren(node, (child) => unmarked(child, node))

  return { mark, markOn, markWhole, withoutRepeats }
}
