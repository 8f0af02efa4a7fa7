export interface Position {
  readonly line: number
  readonly column: number
}

/** The part of a linter's context that the rule uses. */
export interface Context {
  readonly filename: string
  readonly sourceCode: { readonly text: string }
  readonly report: (problem: { message: string; loc: { start: Position; end: Position } }) => void
}

export interface Plugin {
  readonly meta: { readonly name: string }
  readonly rules: {
    readonly "dropped-cause": {
      readonly meta: { readonly type: "problem"; readonly docs: { readonly description: string } }
      readonly create: (context: Context) => { Program: () => void }
    }
  }
}

/**
 * The audit's rule `dropped-cause`, for ESLint and oxlint. Use it to see a dropped cause in the editor.
 *
 * ```ts
 * import faultline from "faultline/lint"
 *
 * export default [{ plugins: { faultline }, rules: { "faultline/dropped-cause": "error" } }]
 * ```
 */
declare const plugin: Plugin

export default plugin
