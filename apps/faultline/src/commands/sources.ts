import * as Argument from "effect/cli/Argument"
import { repeated } from "./parameters.ts"

/** The arguments of the commands that read source. */
export const sources = {
  paths: Argument.String("paths").pipe(
    Argument.withDescription("Source files, folders or globs. The default is the working folder"),
    Argument.variadic()
  ),
  exclude: repeated("exclude", "glob", "Files or folders to leave out")
}
