/** The errors of SQL drivers, with the values taken out of their statements. */
import type { Kind } from "../../model/index.ts"
import { scrubbed } from "../../scrub/index.ts"
import { maxTextLength, peek, pick, textAt } from "../../values/index.ts"
import { type BuiltIn, type BuiltInReading, kindsByCode } from "./BuiltIn.ts"
import {
  between,
  maxValues,
  secretsAmong,
  unquote,
  type Unquoted,
  withoutQuotedValues
} from "./quotations.ts"

/**
 * The tokens of SQL. Each pattern has a string literal as its first group, and a number as its last. Comments and quoted names
 * are matched too, so that an apostrophe in one opens no literal.
 */
const standardTokens =
  /--.*|\/\*[^]*?(?:\*\/|$)|"[^"]*"?|('(?:[^']|'')*'?|\$([a-z_]{0,64})\$[^]*?(?:\$\2\$|$))| - |((?<![\w$@:.])\d[\w.]*)/gi
const mysqlTokens =
  /-- .*|\/\*[^]*?(?:\*\/|$)|`[^`]*`?|((['"])(?:(?!\2)[^\\]|\\[^]|\2\2)*\2?)| - |((?<![\w$@:.])\d[\w.]*)/g

/** MySQL quotes names with backticks, and its drivers escape a quote with a backslash. */
const isMysql = (statement: string): boolean => /^[^'"]*`/.test(statement)

/** Dialects differ on whether a backslash escapes a quote, so after one nothing is known to be outside a literal. */
const readable = (statement: string): string => {
  const start = statement.slice(0, maxTextLength)
  const escape = isMysql(start) ? -1 : start.indexOf("\\'")
  const end = escape < 0 ? maxTextLength : escape
  return end < statement.length ? `${start.slice(0, end).replace(/(?<=\s)[^\s']{1,512}$/, "")}…` : statement
}

/**
 * The statement with a placeholder for each string literal. Numbers are replaced too, if a library wrote the
 * bound values into it.
 */
const withoutValues = (
  statement: string,
  isInlined: boolean,
  tokens: RegExp,
  values: Array<string>
): string =>
  readable(statement).replace(tokens, (match, literal?: string, _?: string, number?: string) => {
    if (literal === undefined) return isInlined && number !== undefined ? "?" : match
    values.push(literal.slice(1, -1))
    return `'${scrubbed}'`
  })

const verbs =
  String.raw`select (?=[^]{0,4096}?(?:\bfrom |[($?]))|(?:insert|replace|merge) (?:\w+ ){0,2}into |delete from |update \S+ (?:as \S+ )?set ` +
  String.raw`|with (?:recursive )?\S+ ?(?:as |\()|(?:create|alter|drop) (?:\w+ ){0,2}(?:table|index|view|user|role) |call \S+\(|(?:begin|commit|rollback)(?: transaction)?(?:;|\s*$)|commit - `

/** Tells SQL from prose. A sentence's first word has one capital, and SQL's is all in one case. */
const startsAsSql = new RegExp(String.raw`^\s{0,64}(?:${verbs})`, "i")
const isSql = (text: string): boolean => startsAsSql.test(text) && !/^[A-Z][a-z]/.test(text)

/** What follows a minus sign in a statement is an operand and then a keyword, or no word at all. */
const startsAsProse =
  /^[A-Za-z][\w']*(?::|$| (?!(?:where|from|as|and|or|end|then|else|when|order|group|limit)\b)[\w"'`])/i

/** Where the driver's own text starts in a message of knex, which is "statement - text". */
const separatorIn = (message: string, tokens: RegExp): number => {
  for (const { 0: token, index } of readable(message).matchAll(tokens)) {
    if (token === " - " && startsAsProse.test(message.slice(index + 3, index + 256))) return index
  }
  return -1
}

export interface Query {
  /** The error's message, without the statement that a query builder put before it. */
  readonly text: string
  /** The SQL, with a placeholder for each value. */
  readonly statement: string | undefined
  /** The bound values and the literals. */
  readonly values: ReadonlyArray<unknown>
}

const boundValuesOf = (error: object): Array<unknown> =>
  ["params", "parameters", "bindings"]
    .map((name) => peek(error, name))
    .find((values) => Array.isArray(values))
    ?.slice(0, maxValues) ?? []

/** `isDriver` says that the error is known to be a database's, so that any text in its `query` or `sql` is a statement. */
export const readQuery = (error: object, isDriver: boolean): Query => {
  const message = textAt(error, "message") ?? ""
  const [query, sql] = ["query", "sql"]
    .map((name) => textAt(error, name))
    .map((text) => (text !== undefined && (isDriver || isSql(text)) ? text : undefined))
  const hasPrefix = isSql(message) && message.includes(" - ")
  if (!isDriver && !hasPrefix && (query ?? sql) === undefined)
    return { text: message, statement: undefined, values: [] }

  const own = textAt(error, "sqlMessage")
  const tokensOf = (text: string): RegExp =>
    own !== undefined || isMysql(text.slice(0, maxTextLength)) ? mysqlTokens : standardTokens
  const values: Array<string> = []
  const clean = (text: string, isInlined: boolean): string =>
    withoutValues(text, isInlined, tokensOf(text), values)
  const isOwnAtEnd = own !== undefined && message.endsWith(` - ${own}`)
  const at = isOwnAtEnd
    ? message.length - own.length - 3
    : hasPrefix
      ? separatorIn(message, tokensOf(message))
      : -1
  const inlined = sql ?? (at < 0 ? undefined : message.slice(0, at))
  const statement = query === undefined ? inlined && clean(inlined, true) : clean(query, false)
  const rest = at < 0 ? message : message.slice(at + 3)
  // Where the end of the statement is in doubt, all of the text may be part of it.
  const isInDoubt = hasPrefix && !isOwnAtEnd && (at < 0 || rest.includes(" - "))
  const text = isInDoubt ? clean(rest, true) : rest
  return { text, statement, values: [...boundValuesOf(error), ...values] }
}

/** The values of a query that the rest of the report must not show. `names` are shown beside the statement. */
export const secretsOfQuery = ({ statement = "", values }: Query, names = ""): ReadonlyArray<unknown> =>
  secretsAmong(values, `${statement} ${names}`)

/** A driver's message and statement without their values, and its properties of these names. */
const readDriverError = (
  error: object,
  withoutQuoted: (text: string) => Unquoted,
  names: ReadonlyArray<string>
): BuiltInReading & Unquoted => {
  const query = readQuery(error, true)
  const { message, secrets } = withoutQuoted(query.text)
  return {
    message,
    properties: { ...pick(error, names), statement: query.statement },
    secrets: [...secrets, ...secretsOfQuery(query, message)]
  }
}

/** Whether the error is that of a COMMIT. */
export const isCommit = (error: object): boolean =>
  /^\s*commit\b/i.test(readQuery(error, false).statement ?? "")

/** By SQLSTATE, or by its class: the first two characters. */
const kindOfKnownState = kindsByCode({
  already_exists: "23505",
  unavailable: "08 40001 40P01 53300 57P01 57P02 57P03 57P05",
  timeout: "25P03 25P04 55P03 57014",
  resource_exhausted: "53",
  config: "28 3D 42501",
  io: "58",
  data_loss: "XX001 XX002",
  // A protocol violation, such as a wrong number of parameters, and two commits of unknown outcome.
  internal: "08P01 08007 40003"
})

/** What an SQLSTATE says. `text` is the server's message. */
export const readState = (state: string, text: string): Pick<BuiltInReading, "kind" | "isFinal"> => {
  // PgBouncer answers with 08P01 whatever went wrong.
  const kind =
    (state === "08P01" && kindOfPoolerText(text)) ||
    (kindOfKnownState(state) ?? kindOfKnownState(state.slice(0, 2)))
  return { kind, isFinal: kind === "internal" }
}

const kindOfPoolerText = (text: string): Kind | undefined =>
  /^\w+_timeout$/.test(text)
    ? "timeout"
    : /^(?:no more connections allowed|server conn crashed|server login has been failing)/.test(text)
      ? "unavailable"
      : undefined

/** A data exception quotes the value. Other errors may quote a literal or a search. */
const inDataException = [between(/"/, /"/)]
const inOtherError = [between(/near "(?=E?'|\$\w{0,64}\$)|(?:tsquery|tsvector): "/, /"/)]

export const unquotePostgres = (state: string, text: string): Unquoted =>
  unquote(text, state.startsWith("22") ? inDataException : inOtherError)

const postgresNames = "code severity schema table column constraint dataType routine position".split(" ")
const postgresJsNames = "schema_name table_name column_name constraint_name".split(" ")
const keyInDetail = [between(/\)=\(/, /\) /)]

/** PostgREST passes the server's error on without its severity, and Bun keeps the SQLSTATE in `errno`. */
const sqlStateOf = (error: object): string | undefined =>
  textAt(error, "severity") !== undefined || ("details" in error && "hint" in error)
    ? [textAt(error, "code"), textAt(error, "errno")].find((code) => code?.length === 5)
    : undefined

/** The errors of pg, postgres.js and PGlite, which all carry the fields of the server's ErrorResponse. */
export const postgres: BuiltIn = (error) => {
  const code = sqlStateOf(error)
  if (code === undefined) return undefined
  const query = readQuery(error, true)
  const { message, secrets } = unquotePostgres(code, query.text || code)
  const detail = textAt(error, "detail") ?? ""
  const columns = /^Key \((.{1,512}?)\)=\(/.exec(detail)?.[1]
  const names = pick(error, [...postgresNames, ...postgresJsNames])
  const around = Object.values(names).join(" ")
  const key = columns === undefined ? [] : unquote(detail, keyInDetail).secrets
  return {
    // TypeORM copies these fields to its own error, which keeps its name.
    name: peek(error, "driverError") === undefined ? "PostgresError" : undefined,
    message,
    properties: { ...names, columns, statement: query.statement },
    secrets: [
      ...secretsOfQuery(query, around),
      ...secretsAmong([...secrets, ...key], `${query.statement} ${around}`)
    ],
    ...readState(code, query.text)
  }
}

/** By the error numbers of MySQL and MariaDB. */
export const kindOfMysql: (errno: unknown) => Kind | undefined = kindsByCode({
  already_exists: "1062 1586",
  unavailable: "1040 1047 1053 1158 1160 1203 1213 1020 1614 1637 1927 2002 2003 2006 2013 3058 3101 4031",
  timeout: "1159 1161 1205 1613 1969 3024 3572",
  resource_exhausted: "1021 1037 1038 1041 1114 1226",
  config: "1044 1045 1049 1142 1143 1698"
})

const inMysql = [
  between(/near '/, /' at line /),
  between(/(?:entry|value:?|value of) '/, /' for (?:key|column|function) /)
]

export const unquoteMysql = (text: string): Unquoted => unquote(text, inMysql)

/** The errors of mysql, mysql2 and mariadb. */
export const mysql: BuiltIn = (error) => {
  if (typeof peek(error, "sqlState") !== "string") return undefined
  return { ...readDriverError(error, unquoteMysql, ["sqlState"]), kind: kindOfMysql(peek(error, "errno")) }
}

/** By result code, as a number or as the name after "SQLITE_". */
const kindOfSqlite = kindsByCode({
  already_exists: "1555 2067 CONSTRAINT_PRIMARYKEY CONSTRAINT_UNIQUE",
  timeout: "5 6 BUSY LOCKED",
  resource_exhausted: "7 13 NOMEM FULL",
  io: "10 IOERR",
  data_loss: "11 26 CORRUPT NOTADB"
})

const inSqlite = [between(/(?:near|token:) "(?=')/, /"/)]

/** The errors of node:sqlite, better-sqlite3, sqlite3 and bun:sqlite. */
export const sqlite: BuiltIn = (error) => {
  const name = /^(?:ERR_)?SQLITE_(\w+)/.exec(textAt(error, "code") ?? "")?.[1]
  if (name === undefined) return undefined
  const number = peek(error, "errcode")
  const [exact, primary] =
    typeof number === "number" ? [number, number & 0xff] : [name, name.split("_", 1)[0]]
  const reading = readDriverError(error, (text) => unquote(text, inSqlite), ["errcode", "errstr"])
  // Some drivers give only the primary code, which is the same for every constraint.
  const isUnique = primary === "CONSTRAINT" && reading.message.includes("UNIQUE constraint failed")
  return { ...reading, kind: isUnique ? "already_exists" : (kindOfSqlite(exact) ?? kindOfSqlite(primary)) }
}

/** By the error numbers of SQL Server and Azure SQL. */
const kindOfSqlServer = kindsByCode({
  already_exists: "2601 2627",
  unavailable: "1205 3960 10928 10929 40197 40501 40613 41301 41302 41305 41325 49918 49919 49920",
  timeout: "1222 8645",
  resource_exhausted: "701 1101 1105 9002 40544",
  config: "229 230 262 4060 18456",
  data_loss: "824"
})

const unquoteSqlServer = (message: string): Unquoted =>
  withoutQuotedValues(message) ?? { message, secrets: [] }

/** The errors of tedious and mssql. A refused login has no number. */
export const sqlServer: BuiltIn = (error) => {
  const number = peek(error, "number")
  if (peek(error, "code") === "ELOGIN") return { kind: peek(error, "isTransient") ? "unavailable" : "config" }
  if (typeof number !== "number" || peek(error, "class") === undefined) return undefined
  const reading = readDriverError(error, unquoteSqlServer, ["number", "procName", "lineNumber"])
  return { ...reading, kind: kindOfSqlServer(number) }
}

/** Any other error that carries a statement, such as an ORM's, or a lost connection's under a query builder. */
export const statementError: BuiltIn = (error) => {
  const query = readQuery(error, false)
  const { statement, text } = query
  if (statement === undefined && query.values.length === 0) return undefined
  return {
    message: text === peek(error, "message") ? undefined : text,
    properties: { statement },
    secrets: secretsOfQuery(query)
  }
}
