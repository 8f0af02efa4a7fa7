/**
 * Operators that give a failure its identity and gather context as it travels. They work on effects
 * and on streams, data-first and data-last, and do their work on failure only.
 */
export { fail, ensure, fromOption, tryPromise, try_ as try } from "./fault/entry.ts"
export { type Classified, classify, classifyDefects } from "./fault/classify.ts"
export { attach, doing } from "./fault/context.ts"
export { convert, governed, intoAs, wrapAs } from "./fault/identity.ts"
