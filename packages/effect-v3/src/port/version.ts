export { getCurrentVersion as effectVersion } from "effect/ModuleVersion"
