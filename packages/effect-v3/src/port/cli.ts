/** How a program runs as the whole process, and how its command-line parser fails. */
export { parser } from "../cli/parser.ts"
export { programOf } from "../cli/program.ts"
