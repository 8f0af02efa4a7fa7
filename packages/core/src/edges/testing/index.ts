// Assertions and leak checks.
export { type Aspect, assertAspect, AssertionError } from "./assertions.ts"
export { Canaries, type Leak, LeakError, type Output, outputsOf } from "./Canaries.ts"
