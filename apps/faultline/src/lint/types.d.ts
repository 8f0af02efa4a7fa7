export interface Plugin {
  readonly meta: { readonly name: string }
  readonly rules: {
    readonly "dropped-cause": {
      readonly meta: { readonly type: "problem"; readonly docs: { readonly description: string } }
      /** Each linter has its own type for the context. */
      readonly create: (context: unknown) => { Program: () => void }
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
