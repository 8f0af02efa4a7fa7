// Reads the options of `Governance.layer`.
export { type LayerOptions, layerOptionsOf, withOptions } from "./brand.ts"
export { checkOptions, type GivenOptions, type GivenRule, invalidOptions, rulesOf } from "./options.ts"
