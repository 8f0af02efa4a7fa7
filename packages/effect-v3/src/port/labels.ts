export { annotateLabel, restrictAst } from "../schema/labels.ts"

/** The method through which every changed copy of a schema is made. */
export const rebuildMethod = "annotations"
