import { byKey, type Entry, type Field, type Listing, type Lock } from "./Lock.ts"

const json = JSON.stringify

const block = (lines: ReadonlyArray<string>, indent: string, [open, close]: string = "{}"): string =>
  lines.length === 0
    ? `${open}${close}`
    : `${open}\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}${close}`

const members = (record: object): Array<string> =>
  Object.entries(record).map(([name, value]) => `${json(name)}: ${json(value)}`)

const printField = ([path, field]: readonly [string, Field]): string =>
  `${json(path)}: { ${members(field).join(", ")} }`

const printEntry = ([code, { fields, ...entry }]: readonly [string, Entry]): string => {
  const all = `"fields": ${block([...fields].sort(byKey).map(printField), "      ")}`
  return `${json(code)}: ${block([...members(entry), all], "    ")}`
}

const printListing = ([key, listing]: readonly [string, Listing]): string => {
  const lists = (["reasons", "plain"] as const)
    .filter((name) => listing[name].length > 0)
    .map(
      (name) =>
        `${json(name)}: ${block(
          listing[name].map((each) => json(each)),
          "      ",
          "[]"
        )}`
    )
  return `${json(key)}: ${block(lists, "    ")}`
}

/** The lock file's text: sorted, with one fact a line, so that a change is a small diff. */
export const printLock = ({ operations, reasons, ...head }: Lock): string => {
  const lines = [...members(head), `"reasons": ${block([...reasons].sort(byKey).map(printEntry), "  ")}`]
  if (operations !== undefined)
    lines.push(`"operations": ${block([...operations].sort(byKey).map(printListing), "  ")}`)
  return `${block(lines, "")}\n`
}
