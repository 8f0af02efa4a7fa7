/** SQL drivers, against real PostgreSQL and MariaDB servers. */
import { PgClient } from "@effect/sql-pg"
import { Effect, Redacted } from "effect"
import mysql from "mysql2/promise"
import pg from "pg"
import postgres from "postgres"
import { login, mariadbPort, postgresPort } from "../servers/databases.mjs"
import { closedPort, cutAfter, silentPort } from "../servers/sockets.mjs"

const email = "CANARY@example.test"

const pgCases = async () => {
  const port = await postgresPort()
  const query = async (text, values, options) => {
    const client = new pg.Client({ ...login, port, ...options }).on("error", () => {})
    await client.connect()
    return client.query(text, values).finally(() => void client.end())
  }
  return {
    unique: () => query("insert into person (id, email) values (2, $1)", [email]),
    "foreign key": () => query("insert into person (id, email, boss) values (2, $1, 9)", [`x${email}`]),
    check: () => query("insert into person (id, email, age) values (2, $1, -1)", [`x${email}`]),
    "bad uuid": () => query("select * from person where ref = $1", [email]),
    "bad json": () => query("select $1::json", ['{"a": CANARY}']),
    "bad search": () => query("select to_tsquery($1)", ["Ada CANARY"]),
    "too few parameters": () => query("select $1::int, $2::int", [1]),
    "wrong password": () => query("select 1", [], { password: "CANARY-wrong" }),
    "statement timeout": () => query("select pg_sleep(1)", [], { statement_timeout: 20 }),
    "read timeout": () => query("select pg_sleep(1)", [], { query_timeout: 20 }),
    "connect timeout": async () => query("", [], { port: await silentPort(), connectionTimeoutMillis: 20 }),
    "pool timeout": async () => {
      const pool = new pg.Pool({ ...login, port, max: 1, connectionTimeoutMillis: 1000 })
      await pool.connect()
      await pool.connect()
    },
    refused: async () => query("", [], { port: await closedPort() }),
    lost: async () => query("select 1", [], { port: await cutAfter(port, /select/) }),
    shutdown: () => query("select pg_terminate_backend(pg_backend_pid())"),
    "read only": () => query("begin read only; delete from person")
  }
}

const postgresCases = async () => {
  const port = await postgresPort()
  const sql = (options) => postgres({ ...login, port, max: 1, fetch_types: false, onnotice() {}, ...options })
  return {
    unique: () => sql()`insert into person (id, email) values (2, ${email})`,
    "bad uuid": () => sql()`select * from person where ref = ${email}`,
    "undefined value": () => sql()`select ${email}, ${undefined}`,
    refused: async () => sql({ port: await closedPort() })`select ${email}`,
    "connect timeout": async () => sql({ port: await silentPort(), connect_timeout: 0.05 })`select ${email}`,
    lost: async () => sql({ port: await cutAfter(port, /person/) })`select ${email} from person`,
    "lost commit": async () => sql({ port: await cutAfter(port, /commit/i) })`commit`
  }
}

const mysqlCases = async () => {
  const port = await mariadbPort()
  const query = async (text, values, options) => {
    const connection = await mysql.createConnection({ ...login, port, ...options })
    return connection.query(text, values).finally(() => connection.destroy())
  }
  return {
    unique: () => query("insert into person (id, email) values (2, ?)", [email]),
    "bad integer": () => query("insert into person (id, email, age) values (2, 'a', ?)", [email]),
    "truncated value": () => query("update person set age = cast(? as integer)", [email]),
    syntax: () => query("select from ?", [email]),
    "unknown column": () => query("select absent from person where email = ?", [email]),
    "wrong password": () => query("select 1", [], { password: "CANARY-wrong" }),
    "statement timeout": () =>
      query("set statement max_statement_time = 0.02 for select sleep(1) from person"),
    "read timeout": () => query({ sql: "select sleep(1)", timeout: 20 }),
    "connect timeout": async () => query("", [], { port: await silentPort(), connectTimeout: 20 }),
    refused: async () => query("", [], { port: await closedPort() }),
    lost: async () => query("select ?", [email], { port: await cutAfter(port, /select/) })
  }
}

const effectCases = async () => {
  const port = await postgresPort()
  const query = (run, { password = login.password, ...options } = {}) =>
    PgClient.PgClient.use(run).pipe(
      Effect.provide(
        PgClient.layer({
          ...login,
          username: login.user,
          password: Redacted.make(password),
          port,
          ...options
        })
      ),
      Effect.runPromise
    )
  return {
    unique: () => query((sql) => sql`insert into person (id, email) values (2, ${email})`),
    "bad uuid": () => query((sql) => sql`select * from person where ref = ${email}::uuid`),
    "too few parameters": () => query((sql) => sql.unsafe("select $1::int, $2::int", [1])),
    "wrong password": () => query((sql) => sql`select 1`, { password: "CANARY-wrong" }),
    refused: async () => query((sql) => sql`select 1`, { port: await closedPort() }),
    lost: async () =>
      query((sql) => sql`select ${email} from person`, { port: await cutAfter(port, /person/) })
  }
}

export const libraries = {
  "effect-sql-pg": { from: "@effect/sql-pg", cases: effectCases },
  pg: { from: "pg", cases: pgCases },
  postgres: { from: "postgres", cases: postgresCases },
  mysql2: { from: "mysql2", cases: mysqlCases }
}
