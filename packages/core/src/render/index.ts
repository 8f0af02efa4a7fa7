// Draws an exposure as text.
export { render, summary, traceIdsOf } from "./render.ts"
export { wrapText } from "./Row.ts"
export { detectTerminal, type Environment, widthOf } from "./terminal.ts"
export { themeOf } from "./Theme.ts"
