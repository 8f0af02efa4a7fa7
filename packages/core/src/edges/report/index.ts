// What the public `Report` module shows.
export { chainsOf, fingerprintOrCode, textOf, type TextOptions } from "./views.ts"
