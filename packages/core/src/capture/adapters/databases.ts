import type { Adapter } from "../../model/index.ts"
import { peek, pick, textAt } from "../../values/index.ts"
import { kindsByCode } from "./kindsByCode.ts"
import { boundSecrets, excise, withoutLiterals } from "./statement.ts"

/** By SQLSTATE, or by its class: the first two characters. */
const kindOfState = kindsByCode({
  already_exists: "23505",
  unavailable: "08 40001 40P01 53300 57P01 57P02 57P03",
  timeout: "55P03 57014",
  resource_exhausted: "53",
  config: "28 3D 42501",
  io: "58",
  data_loss: "XX001 XX002"
})

const postgresNames = "code severity schema table column constraint dataType routine position".split(" ")
const postgresJsNames = "schema_name table_name column_name constraint_name".split(" ")

/** The errors of pg, postgres.js and PGlite, which all carry the fields of the server's ErrorResponse. */
export const postgres: Adapter = (error) => {
  const code = textAt(error, "severity") && textAt(error, "code")
  if (code?.length !== 5) return undefined
  const text = textAt(error, "message") ?? code
  // A data exception quotes the value, and a syntax error may quote a literal.
  const { message, value } = excise(text, code.startsWith("22") ? /"/ : /near "(?=E?'|\$\w{0,64}\$)/, '"')
  const detail = textAt(error, "detail") ?? ""
  const columns = /^Key \((.{1,512}?)\)=\(/.exec(detail)?.[1]
  const query = textAt(error, "query")
  const statement = query && withoutLiterals(query)
  const names = pick(error, [...postgresNames, ...postgresJsNames])
  const around = `${statement} ${Object.values(names).join(" ")}`
  const key = columns && excise(detail, /\)=\(/, ") ").value
  return {
    name: "PostgresError",
    message,
    properties: { ...names, ...pick({ columns, statement }, ["columns", "statement"]) },
    secrets: [peek(error, "params") ?? peek(error, "parameters"), [value, key]].flatMap((values) =>
      boundSecrets(values, around)
    ),
    kind: kindOfState(code) ?? kindOfState(code.slice(0, 2))
  }
}

/** Its message and its stack list the bound values. The driver's error is its cause. */
export const drizzle: Adapter = (error) => {
  const query = textAt(error, "query")
  if (query === undefined || !textAt(error, "message")?.startsWith("Failed query: ")) return undefined
  const statement = withoutLiterals(query)
  const constraint = textAt(peek(error, "cause"), "constraint")
  return {
    name: "DrizzleQueryError",
    message: `Failed query: ${statement}`,
    secrets: boundSecrets(peek(error, "params"), `${statement} ${constraint}`)
  }
}

const kindOfMysql = kindsByCode({
  already_exists: "1062",
  unavailable: "1040 1053 1213",
  timeout: "1205 3024",
  config: "1044 1045 1049 1142"
})

/** The errors of mysql and mysql2. Their `sql` has the values written into it, so it is left out. */
export const mysql: Adapter = (error) => {
  if (typeof peek(error, "sqlState") !== "string") return undefined
  const text = textAt(error, "message") ?? ""
  const close = text.includes(" near '") ? "' at line " : "' for "
  const { message, value } = excise(text, /(?:entry|value:?|near) '/, close)
  return {
    message,
    properties: pick(error, ["code", "errno", "sqlState"]),
    secrets: boundSecrets([value], message.slice(0, 1024)),
    kind: kindOfMysql(peek(error, "errno"))
  }
}

/** By result code, as a number or as the name after "SQLITE_". */
const kindOfSqlite = kindsByCode({
  already_exists: "1555 2067 CONSTRAINT_PRIMARYKEY CONSTRAINT_UNIQUE",
  timeout: "5 6 BUSY LOCKED",
  resource_exhausted: "7 13 NOMEM FULL",
  io: "10 IOERR",
  data_loss: "11 26 CORRUPT NOTADB"
})

/** The errors of node:sqlite, better-sqlite3 and bun:sqlite. */
export const sqlite: Adapter = (error) => {
  const name = /^(?:ERR_)?SQLITE_(\w+)/.exec(textAt(error, "code") ?? "")?.[1]
  if (name === undefined) return undefined
  const number = peek(error, "errcode")
  const [exact, primary] =
    typeof number === "number" ? [number, number & 0xff] : [name, name.split("_", 1)[0]]
  return {
    message: excise(textAt(error, "message") ?? "", /(?:near|token:) "(?=')/, '"').message,
    properties: pick(error, ["code", "errcode", "errstr"]),
    kind: kindOfSqlite(exact) ?? kindOfSqlite(primary)
  }
}

export const mongoDuplicate: Adapter = (error) =>
  peek(error, "code") === 11000
    ? {
        message: excise(textAt(error, "message") ?? "", /dup key: \{ /, " }").message,
        kind: "already_exists"
      }
    : undefined
