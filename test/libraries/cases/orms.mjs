/** ORMs and query builders, against real PostgreSQL and MariaDB servers. */
import { PrismaPg } from "@prisma/adapter-pg"
import { sql } from "drizzle-orm"
import { drizzle as drizzleMysql } from "drizzle-orm/mysql2"
import { drizzle } from "drizzle-orm/node-postgres"
import knex from "knex"
import { Kysely, PostgresDialect } from "kysely"
import { execFileSync } from "node:child_process"
import pg from "pg"
import { DataTypes, Sequelize } from "sequelize"
import { DataSource, EntitySchema } from "typeorm"
import { createPerson } from "../prismaCaller.cjs"
import { login, mariadbPort, postgresPort } from "../servers/databases.mjs"
import { closedPort, cutAfter } from "../servers/sockets.mjs"

const email = "CANARY@example.test"
const twin = { id: 2, email, name: "Ada CANARY" }

const pool = (port) =>
  new pg.Pool({ ...login, port })
    .on("error", () => {})
    .on("connect", (client) => client.on("error", () => {}))

const prismaCases = async () => {
  // Generating a client needs no engine. Naming any program as the engine keeps Prisma from downloading one.
  execFileSync(process.execPath, ["node_modules/prisma/build/index.js", "generate", "--no-hints"], {
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath }
  })
  const { PrismaClient } = await import("@prisma/client")
  const port = await postgresPort()
  const client = (options) => new PrismaClient({ adapter: new PrismaPg({ ...login, port, ...options }) })
  const prisma = client()
  const withSource = (errorFormat, data) => () =>
    createPerson(new PrismaClient({ adapter: new PrismaPg({ ...login, port }), errorFormat }), data)
  return {
    "unique with source": withSource("colorless", twin),
    "validation with source": withSource("pretty", { ...twin, age: "CANARY" }),
    unique: () => prisma.person.create({ data: twin }),
    "foreign key": () => prisma.person.create({ data: { id: 2, email: `x${email}`, boss: 9 } }),
    check: () => prisma.person.create({ data: { id: 2, email: `x${email}`, age: -1 } }),
    "bad uuid": () => prisma.person.findMany({ where: { ref: email } }),
    "too large": () => prisma.person.findMany({ where: { age: 7731773177317 } }),
    validation: () => prisma.person.create({ data: { ...twin, age: "CANARY" } }),
    "unknown argument": () => prisma.person.findMany({ where: { mail: email } }),
    "not a list": () => prisma.person.findMany({ where: { email: { in: email } } }),
    "not found": () => prisma.person.findUniqueOrThrow({ where: { email: `x${email}` } }),
    "raw unique": () => prisma.$executeRaw`insert into person (id, email) values (2, ${email})`,
    "raw bad uuid": () => prisma.$queryRaw`select * from person where ref = ${email}::uuid`,
    "transaction timeout": () =>
      prisma.$transaction((tx) => tx.$executeRaw`select pg_sleep(0.2)`.then(() => tx.person.count()), {
        timeout: 50
      }),
    "wrong password": () => client({ password: "CANARY-wrong" }).person.count(),
    refused: async () => client({ port: await closedPort() }).person.count(),
    lost: async () => client({ port: await cutAfter(port, /person/) }).person.count()
  }
}

const drizzleCases = async () => {
  const port = await postgresPort()
  const insert = sql`insert into person (id, email, name) values (2, ${email}, ${twin.name})`
  return {
    unique: () => drizzle(pool(port)).execute(insert),
    "mysql unique": async () =>
      drizzleMysql({ connection: { ...login, port: await mariadbPort() } }).execute(insert),
    "bad uuid": () => drizzle(pool(port)).execute(sql`select * from person where ref = ${email}`),
    refused: async () => drizzle(pool(await closedPort())).execute(insert),
    lost: async () => drizzle(pool(await cutAfter(port, /person/))).execute(insert),
    "lost commit": async () => drizzle(pool(await cutAfter(port, /commit/i))).execute(sql`commit`)
  }
}

const kyselyCases = async () => {
  const port = await postgresPort()
  const db = (at) => new Kysely({ dialect: new PostgresDialect({ pool: pool(at) }) })
  return {
    unique: () => db(port).insertInto("person").values(twin).execute(),
    "not found": () =>
      db(port).selectFrom("person").selectAll().where("name", "=", email).executeTakeFirstOrThrow(),
    lost: async () =>
      db(await cutAfter(port, /person/))
        .insertInto("person")
        .values(twin)
        .execute()
  }
}

const knexCases = async () => {
  const [port, mariadb] = [await postgresPort(), await mariadbPort()]
  const log = { warn() {}, error() {} }
  const db = (client, at, options) => knex({ client, connection: { ...login, port: at }, log, ...options })
  return {
    unique: () => db("pg", port)("person").insert(twin),
    "bad uuid": () => db("pg", port)("person").where({ ref: email }),
    literal: () => db("pg", port).raw(`select 'a - CANARY' from absent`),
    "mysql unique": () => db("mysql2", mariadb)("person").insert(twin),
    "mysql unknown column": () =>
      db("mysql2", mariadb)("person").insert({ email: `O'${email}`, pin: 7731773 }),
    "mysql lost": async () => db("mysql2", await cutAfter(mariadb, /person/))("person").insert(twin),
    "undefined binding": () => db("pg", port)("person").where({ email, name: undefined }),
    "query timeout": () => db("pg", port).raw("select pg_sleep(1), ?::text", [email]).timeout(300),
    "pool timeout": async () => {
      const full = db("pg", port, { pool: { min: 0, max: 1 }, acquireConnectionTimeout: 1000 })
      await full.transaction()
      await full("person")
    },
    lost: async () => db("pg", await cutAfter(port, /person/))("person").insert(twin),
    "lost commit": async () => db("pg", await cutAfter(port, /commit/i)).transaction((tx) => tx("person"))
  }
}

const typeormCases = async () => {
  const [port, mariadb] = [await postgresPort(), await mariadbPort()]
  const text = { type: "varchar" }
  const columns = { id: { type: "int", primary: true }, email: text, name: text, ref: text }
  const source = (type, at) =>
    new DataSource({
      ...login,
      type,
      port: at,
      username: login.user,
      entities: [new EntitySchema({ name: "person", columns })]
    }).initialize()
  const people = async (type, at) => (await source(type, at)).getRepository("person")
  return {
    unique: async () => (await people("postgres", port)).insert(twin),
    "mysql unique": async () => (await people("mariadb", mariadb)).insert(twin),
    "bad uuid": async () => (await people("postgres", port)).findBy({ ref: email }),
    "not found": async () => (await people("postgres", port)).findOneByOrFail({ email: `x${email}` }),
    lost: async () => (await people("postgres", await cutAfter(port, /person/))).insert(twin),
    "lost commit": async () =>
      (await source("postgres", await cutAfter(port, /COMMIT/))).transaction(async () => {})
  }
}

const sequelizeCases = async () => {
  const [port, mariadb] = [await postgresPort(), await mariadbPort()]
  const db = (dialect, at, options) =>
    new Sequelize({ ...login, username: login.user, dialect, port: at, logging: false, ...options })
  const columns = { email: { type: DataTypes.STRING, validate: { isEmail: true } }, name: DataTypes.STRING }
  const people = (...args) =>
    db(...args).define(
      "person",
      { ...columns, ref: DataTypes.STRING },
      { tableName: "person", timestamps: false }
    )
  return {
    unique: () => people("postgres", port).create(twin),
    "mysql unique": () => people("mysql", mariadb).create(twin),
    "bad uuid": () => people("postgres", port).findAll({ where: { ref: email } }),
    validation: () => people("postgres", port).create({ id: 2, email: "CANARY" }),
    "not found": () => people("postgres", port).findOne({ where: { name: email }, rejectOnEmpty: true }),
    "wrong password": () => people("postgres", port, { password: "CANARY-wrong" }).count(),
    refused: async () => people("postgres", await closedPort()).count(),
    "pool timeout": async () => {
      const full = db("postgres", port, { pool: { max: 1, acquire: 1000 } })
      await full.transaction()
      await full.query("select 1")
    },
    lost: async () => people("postgres", await cutAfter(port, /person/)).findAll({ where: { email } }),
    "lost commit": async () => db("postgres", await cutAfter(port, /COMMIT/)).transaction(async () => {})
  }
}

export const libraries = {
  prisma: { from: "@prisma/client", cases: prismaCases },
  drizzle: { from: "drizzle-orm", cases: drizzleCases },
  kysely: { from: "kysely", cases: kyselyCases },
  knex: { from: "knex", cases: knexCases },
  typeorm: { from: "typeorm", cases: typeormCases },
  sequelize: { from: "sequelize", cases: sequelizeCases }
}
