import { readFileSync } from "node:fs"
import { API } from "typescript/unstable/sync"

/**
 * What `tsc -p config` would say of the files that the configuration lists. `tsc` would also check the sources of
 * Faultline that they import, which takes most of its time and is the job of `npm run typecheck`.
 */
export const typeErrors = (config: string): Array<string> => {
  const api = new API()
  try {
    const { program, rootFiles } = api.updateSnapshot({ openProjects: [config] }).getProject(config)!
    if (rootFiles.length === 0) throw new Error(`${config} lists no file.`)
    return [
      ...program.getConfigFileParsingDiagnostics(),
      ...program.getProgramDiagnostics(),
      ...rootFiles.flatMap((file) => [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file)
      ])
    ].map(({ code, fileName, pos, text }) => {
      const line = fileName && readFileSync(fileName, "utf8").slice(0, pos).split("\n").length
      return `${fileName ?? config}:${line ?? 1}: TS${code}: ${text}`
    })
  } finally {
    api.close()
  }
}
