// Reads the options of `Governance.layer`.
export { checkOptions, type LayerOptions, layerOptionsOf, type Options, withOptions } from "./options.ts"
