import * as PgliteClient from "@effect/sql-pglite/PgliteClient"
import * as SqliteClient from "@effect/sql-sqlite-node/SqliteClient"
import { afterAll, beforeAll, describe, expect, it } from "@effect/vitest"
import { PGlite } from "@electric-sql/pglite"
import { sql } from "drizzle-orm"
import { drizzle } from "drizzle-orm/pglite"
import { Effect, Option } from "effect"
import { SqlClient, SqlError } from "effect/sql"
import { Fault, Report } from "faultline"
import { caught, seen } from "./seen.ts"

describe("PostgreSQL", () => {
  const db = new PGlite()
  beforeAll(() =>
    db.exec(`
      create table users (email text unique, age int check (age > 0));
      insert into users values ('CANARY', 1);
      create function refuse(t text) returns void language plpgsql as $$ begin raise 'bad value %', t; end $$`)
  )
  afterAll(() => db.close())

  it("keeps the SQLSTATE and the constraint of a unique violation", async () => {
    const error = await caught(() => db.query("insert into users values ($1)", ["CANARY"]))
    expect(seen(error)).toMatchObject({
      tag: "AlreadyExists",
      link: {
        name: "PostgresError",
        message: 'duplicate key value violates unique constraint "users_email_key"',
        fields: {
          code: "23505",
          constraint: "users_email_key",
          table: "users",
          columns: "email",
          statement: "insert into users values ($1)"
        }
      }
    })
  })

  it.each<[string, Array<unknown>, string]>([
    ["insert into users values ('CANARY')", [], "users_email_key"],
    ["insert into users values ($1, -1)", ["CANARY 2"], "users_age_check"],
    ["select $1::int", ['a"CANARY'], 'invalid input syntax for type integer: "<scrubbed>"'],
    ["select 'CANARY'::uuid", [], 'invalid input syntax for type uuid: "<scrubbed>"'],
    ["select refuse($1)", ["CANARY"], "bad value <scrubbed>"],
    ["select 1 'CANARY'", [], 'syntax error at or near "<scrubbed>"'],
    ["select /* it's */ 'a''CANARY', $x$CANARY$x$ from absent", [], 'relation "absent" does not exist'],
    ["select 'a\\', 'CANARY', E'\\'CANARY' from absent", [], 'relation "absent" does not exist']
  ])("drops the values of %s", async (query, params, message) => {
    const { link, tag } = seen(await caught(() => db.query(query, params)))
    expect(link.message).toContain(message)
    expect(tag).toBe(message === "users_email_key" ? "AlreadyExists" : "Internal")
  })

  it("keeps the statement of a Drizzle error, also under a wrapper that copies its message", async () => {
    const error = await caught(() =>
      drizzle(db).execute(sql`insert into users values (${"CANARY"}), (${"x\n    at CANARY (/a.js:1:1)"})`)
    )
    expect(error.stack).toContain("CANARY")
    const { links, tag } = seen(new Error(`saving: ${error.message}`, { cause: error }))
    expect(tag).toBe("AlreadyExists")
    expect(links.slice(1)).toMatchObject([
      { name: "DrizzleQueryError", message: "Failed query: insert into users values ($1), ($2)" },
      { fields: { code: "23505", constraint: "users_email_key" } }
    ])
    expect(links[1]?.stack?.[0]).toContain("drizzle-orm")
  })

  it("leaves an id or a name in the report when it is also a bound value", async () => {
    const error = await caught(() =>
      drizzle(db).execute(sql`insert into users values (${"o-17"}), (${"email"}), (${"CANARY"})`)
    )
    const exit = Effect.runSyncExit(Effect.fail(error).pipe(Fault.doing("save email", { orderId: "o-17" })))
    expect(Report.links(exit)[0]?.frames).toEqual([
      { action: "save email", fields: { values: { orderId: "o-17" } } }
    ])
  })

  it("makes one link of Effect's SqlError and its reason", async () => {
    const error = await SqlClient.SqlClient.use((sql) => sql`insert into users values (${"CANARY"})`).pipe(
      Effect.flip,
      Effect.provide(PgliteClient.layer({ liveClient: db })),
      Effect.runPromise
    )
    const { links, reason, status } = seen(error)
    expect(status).toBe(409)
    expect(links).toMatchObject([
      { name: "SqlError", fields: { reason: "UniqueViolation", constraint: "users_email_key" } },
      { name: "PostgresError", fields: { code: "23505" } }
    ])
    expect(Option.getOrThrow(Report.find(reason, SqlError.SqlError))).toBe(error)
  })
})

describe("SQLite", () => {
  it.effect.each([
    ["insert into users values (1, 'b')", "AlreadyExists", "UNIQUE constraint failed: users.id"],
    ["insert into users values (2, 'CANARY')", "AlreadyExists", "UNIQUE constraint failed: users.email"],
    ["insert into users values (2, null)", "Internal", "NOT NULL constraint failed: users.email"],
    ["select 1 'a' 'CANARY'", "Internal", 'near "<scrubbed>": syntax error'],
    ["select 'CANARY", "Internal", 'unrecognized token: "<scrubbed>"']
  ] as const)("reads the failure of %s", ([statement, tag, message]) =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      yield* sql`create table users (id integer primary key, email text not null unique)`
      yield* sql`insert into users values (1, ${"CANARY"})`
      expect(seen(yield* Effect.flip(sql.unsafe(statement)))).toMatchObject({
        tag,
        links: [{ name: "SqlError" }, { message, fields: { errcode: expect.any(Number) } }]
      })
    }).pipe(Effect.provide(SqliteClient.layer({ filename: ":memory:" })))
  )
})

describe("errors in the shape of", () => {
  it.each([
    [
      1062,
      "Duplicate entry 'a' for CANARY' for key 'users.email'",
      "Duplicate entry '<scrubbed>' for key 'users.email'"
    ],
    [
      1366,
      "Incorrect integer value: 'CANARY' for column 'age'",
      "Incorrect integer value: '<scrubbed>' for column 'age'"
    ],
    [1064, "check the syntax near ''CANARY')' at line 1", "check the syntax near '<scrubbed>' at line 1"]
  ])("MySQL %i lose their values", (errno, text, message) => {
    const error = Object.assign(new Error(text), {
      errno,
      sqlState: "23000",
      sqlMessage: text,
      sql: "… 'CANARY'"
    })
    expect(seen(error)).toMatchObject({
      tag: errno === 1062 ? "AlreadyExists" : "Internal",
      link: { message, fields: { errno, sqlState: "23000" } }
    })
  })

  it("MongoDB's duplicate key lose their values", () => {
    const error = Object.assign(new Error('E11000 index: email_1 dup key: { email: "CANARY" }'), {
      code: 11000,
      keyValue: { email: "CANARY" }
    })
    expect(seen(error)).toMatchObject({
      tag: "AlreadyExists",
      link: { message: "E11000 index: email_1 dup key: { <scrubbed> }" }
    })
  })

  it.each([
    ["40P01", "Unavailable"],
    ["08006", "Unavailable"],
    ["57014", "Timeout"],
    ["53100", "ResourceExhausted"],
    ["28P01", "Config"],
    ["XX001", "DataLoss"]
  ])("SQLSTATE %s become %s", (code, tag) => {
    expect(seen(Object.assign(new Error("x"), { code, severity: "ERROR" })).tag).toBe(tag)
  })
})
