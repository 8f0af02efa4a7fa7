// Reads the options of `Governance.layer`.
export {
  checkOptions,
  type GivenOptions,
  type GivenRule,
  type LayerOptions,
  layerOptionsOf,
  rulesOf,
  withOptions
} from "./options.ts"
