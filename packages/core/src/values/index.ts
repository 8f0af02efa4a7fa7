// Safe reading of any JavaScript value, and bounded text.
// Nothing here is private to the layer.
export * from "./brands.ts"
export * from "./callSite.ts"
export * from "./cut.ts"
export * from "./escapeControls.ts"
export * from "./Json.ts"
export * from "./plainData.ts"
export * from "./present.ts"
export * from "./properties.ts"
export * from "./sanitized.ts"
export * from "./stack.ts"
export * from "./stackLines.ts"
export { orUndefined } from "./properties.ts"
