// The tree of a failure, with its labels still on.
export { adopt } from "./adopt.ts"
export { reportFrom, unwrap } from "./from.ts"
export { KnownSecrets } from "./knownSecrets.ts"
export { buildTree, type Chain, type Link, maxNesting, stackOf, type Tree } from "./tree.ts"
export { makeFuel, onlyMember, walk } from "./walk.ts"
