// Reads the stored format of an exposure.
export { readSnapshot } from "./read.ts"
