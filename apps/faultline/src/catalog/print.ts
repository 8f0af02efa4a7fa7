import { byKey, type Entry, type Field, type Lock } from "./Lock.ts"

const json = JSON.stringify

const block = (lines: ReadonlyArray<string>, indent: string): string =>
  lines.length === 0 ? "{}" : `{\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}}`

const members = (record: object): Array<string> =>
  Object.entries(record).map(([name, value]) => `${json(name)}: ${json(value)}`)

const printField = ([path, field]: readonly [string, Field]): string =>
  `${json(path)}: { ${members(field).join(", ")} }`

const printEntry = ([code, { fields, ...entry }]: readonly [string, Entry]): string => {
  const all = `"fields": ${block([...fields].sort(byKey).map(printField), "      ")}`
  return `${json(code)}: ${block([...members(entry), all], "    ")}`
}

/** The lock file's text: sorted, with one fact a line, so that a change is a small diff. */
export const printLock = ({ reasons, ...head }: Lock): string =>
  `${block([...members(head), `"reasons": ${block([...reasons].sort(byKey).map(printEntry), "  ")}`], "")}\n`
