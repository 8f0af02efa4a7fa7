/** What ORMs add to a driver's error. The driver's error is the next link, and is read by its own adapter. */
import { maxTextLength, peek, pick, textAt } from "../../values/index.ts"
import { type BuiltIn, kindsByCode } from "./BuiltIn.ts"
import { after, between, maxValues, secretsAmong, unquote, type Unquoted } from "./quotations.ts"
import {
  kindOfMysql,
  readQuery,
  readState,
  secretsOfQuery,
  unquoteMysql,
  unquotePostgres
} from "./sqlDrivers.ts"
import { isPrismaDriverError } from "./wrappers.ts"

/** Drizzle's error lists the bound values in its message and its stack. */
export const drizzle: BuiltIn = (error) => {
  if (textAt(error, "query") === undefined || !textAt(error, "message")?.startsWith("Failed query: "))
    return undefined
  const query = readQuery(error, true)
  return {
    name: "DrizzleQueryError",
    message: `Failed query: ${query.statement}`,
    secrets: secretsOfQuery(query, textAt(peek(error, "cause"), "constraint"))
  }
}

const kindOfPrisma = kindsByCode({
  already_exists: "P2002",
  unavailable: "P1001 P1017 P2034 P2037 P5011 P6008",
  timeout: "P1002 P1008 P2024 P5009 P6004",
  config: "P1000 P1003 P1010 P1011 P1012 P1013"
})

/** The ways in which Prisma and the databases under it quote a value. */
const inPrisma = [
  between(
    /(?:syntax for type [\w ]{1,40}:|for enum \S{1,128}|out of range:|value|entry|value:|near) \\?["']/,
    /\\?["']/
  ),
  between(/Unable to fit integer value '|The value `/, /['`] (?:into|stored)/),
  between(/(?:Key \(.{1,512}?\)=|Failing row contains )\(/, /\)/),
  after(/Malformed ObjectID: |Error creating UUID, |Could not convert argument value /)
]

// oxlint-disable-next-line no-control-regex -- the "pretty" format has colours
const colour = /\x1b\[[\d;]*m/g

/** Prisma's message is a heading, then the caller's source and arguments, and last the explanation. */
const readPrismaMessage = (text: string): Unquoted & { readonly operation?: string | undefined } => {
  const message = text.slice(0, 16 * maxTextLength).replace(colour, "")
  const heading = /^\s*Invalid `([^`]{1,200}?)(?:\(\))?` invocation(?::| in\n.*)\n/.exec(message)
  if (heading === null) return unquote(message, inPrisma)
  const body = message.slice(heading[0].length)
  // Only the line that explains the error starts with a letter.
  const start = body.search(/(?<![^\n])[A-Za-z]/)
  const reason = unquote(start < 0 ? "The arguments are not valid" : body.slice(start), inPrisma)
  const literals = body.slice(0, start < 0 ? undefined : start).matchAll(/"((?:[^"\\\n]|\\.){0,4096})"?/g)
  const values = secretsAmong(
    Array.from(literals, (match) => match[1]),
    reason.message
  )
  return { operation: heading[1], message: reason.message, secrets: [...reason.secrets, ...values] }
}

export const prisma: BuiltIn = (error) => {
  if (!textAt(error, "name")?.startsWith("PrismaClient")) return undefined
  const { message, operation, secrets } = readPrismaMessage(textAt(error, "message") ?? "")
  const meta = peek(error, "meta")
  const code = textAt(error, "code") ?? textAt(error, "errorCode")
  // A raw query on Prisma's own engine has the database's code here.
  const state = textAt(meta, "code")
  const target = peek(meta, "target")
  const isExpired = code === "P2028" && /expired transaction|in the given time/.test(message)
  return {
    message,
    properties: {
      code,
      operation,
      ...pick(meta, ["modelName", "constraint", "table", "column", "field_name", "column_name"]),
      target: Array.isArray(target) ? target.slice(0, 32).join(", ") : textAt(meta, "target"),
      databaseCode: state
    },
    secrets,
    kind: isExpired
      ? "timeout"
      : (kindOfPrisma(code) ??
        kindOfMysql(state) ??
        (state === undefined ? undefined : readState(state, "").kind))
  }
}

/** Prisma keeps a copy of the driver's fields as plain data under this error's `cause`. */
export const prismaDriver: BuiltIn = (error) => {
  if (!isPrismaDriverError(error)) return undefined
  const data = peek(error, "cause")
  const code = textAt(data, "originalCode") ?? ""
  const text = textAt(data, "originalMessage") ?? textAt(error, "message") ?? ""
  const isPostgres = code.length === 5
  const constraint = peek(data, "constraint")
  return {
    ...(isPostgres ? unquotePostgres(code, text) : unquoteMysql(text)),
    properties: {
      code: code || undefined,
      ...pick(data, ["kind", "table", "column", "host", "port"]),
      constraint: textAt(constraint, "index")
    },
    ...(isPostgres ? readState(code, text) : { kind: kindOfMysql(code) })
  }
}

const kindOfName = kindsByCode({
  already_exists: "SequelizeUniqueConstraintError UniqueConstraintViolationException UniqueViolationError",
  conflict: "SequelizeOptimisticLockError OptimisticLockVersionMismatchError OptimisticLockError",
  config: "SequelizeAccessDeniedError"
})

const criteria = [after(/ matching: /)]

/** Sequelize's list of rejected fields, the criteria of TypeORM's search, and the errors that only a name tells apart. */
export const ormError: BuiltIn = (error) => {
  const name = textAt(error, "name") ?? ""
  if (name === "EntityNotFoundError") return unquote(textAt(error, "message") ?? "", criteria)
  const kind = kindOfName(name)
  const items = name.startsWith("Sequelize") ? peek(error, "errors") : undefined
  if (!Array.isArray(items)) return kind && { kind }
  const columns = items
    .slice(0, 32)
    .flatMap((item) => textAt(item, "path") ?? [])
    .join(", ")
  const values = items.slice(0, maxValues).map((item) => peek(item, "value"))
  return { properties: { columns: columns || undefined }, secrets: secretsAmong(values, columns), kind }
}
