/** Redis clients against a real server, and MongoDB's driver against a mock of its protocol. */
import { Redis } from "ioredis"
import { MongoClient } from "mongodb"
import { createClient } from "redis"
import { login, redisPort } from "../servers/databases.mjs"
import { mongodbPort } from "../servers/mongodb.mjs"
import { closedPort, cutAfter, host } from "../servers/sockets.mjs"

const { password } = login
const key = "session:CANARY"

/** `send` connects with the given options, and sends each command in turn. */
const redisCases = (port, send) => ({
  "wrong type": () => send({}, ["set", key, "CANARY"], ["lpush", key, "CANARY"]),
  "unknown command": () => send({}, ["sett", key, "CANARY"]),
  "wrong password": () => send({}, ["auth", "CANARY-wrong"]),
  "out of memory": () =>
    send({}, ["config", "set", "maxmemory", "1"], ["set", key, "CANARY"]).finally(() =>
      send({}, ["config", "set", "maxmemory", "0"])
    ),
  loading: () =>
    send({}, ["eval", "return redis.error_reply('LOADING Redis is loading the dataset in memory')", "0"]),
  refused: async () => send({ port: await closedPort() }, ["get", key]),
  lost: async () => send({ port: await cutAfter(port, /session/) }, ["get", key])
})

const ioredisCases = async () => {
  const port = await redisPort()
  const send = async (options, ...commands) => {
    const client = new Redis({ host, port, password, maxRetriesPerRequest: 0, ...options }).on(
      "error",
      () => {}
    )
    try {
      for (const command of commands) await client.call(...command)
    } finally {
      client.disconnect()
    }
  }
  return {
    ...redisCases(port, send),
    timeout: () => send({ commandTimeout: 300 }, ["blpop", "queue:CANARY", "2"]),
    offline: () => send({ enableOfflineQueue: false }, ["get", key]),
    closed: async () => send({ port: await closedPort(), retryStrategy: null }, ["get", key])
  }
}

const nodeRedisCases = async () => {
  const port = await redisPort()
  const make = (socket) =>
    createClient({ password, socket: { host, port, reconnectStrategy: false, ...socket } }).on(
      "error",
      () => {}
    )
  const send = async (socket, ...commands) => {
    const client = await make(socket).connect()
    for (const command of commands) await client.sendCommand(command)
  }
  return {
    ...redisCases(port, send),
    timeout: () => send({ socketTimeout: 300 }, ["blpop", "queue:CANARY", "2"]),
    closed: () => make().get(key),
    transaction: async () => (await make().connect()).multi().set(key, "CANARY").incr(key).exec()
  }
}

const mongodbCases = () => {
  const person = { email: "CANARY@example.test" }
  const client = (port) =>
    new MongoClient(`mongodb://${host}:${port}`, {
      serverSelectionTimeoutMS: 500,
      retryWrites: false,
      retryReads: false
    })
  const people = async (answers) =>
    client(await mongodbPort(answers))
      .db("shop")
      .collection("person")
  const refusal = (code, codeName, errmsg) => ({ ok: 0, code, codeName, errmsg })
  const written = (error) => ({ insert: { ok: 1, n: 0, writeErrors: [{ index: 0, ...error }] } })
  const duplicate = written({
    code: 11000,
    errmsg: `E11000 duplicate key error collection: shop.person index: email_1 dup key: { email: "${person.email}" }`,
    keyPattern: { email: 1 },
    keyValue: person
  })
  const find = async (answer) => (await people({ find: answer })).findOne(person)
  return {
    unique: async () => (await people(duplicate)).insertOne({ _id: 1, ...person }),
    "bulk unique": async () => (await people(duplicate)).insertMany([{ _id: 1, ...person }]),
    validation: async () => {
      const errInfo = { details: { consideredValue: person.email } }
      await (
        await people(written({ code: 121, errmsg: "Document failed validation", errInfo }))
      ).insertOne({ _id: 1 })
    },
    "bad value": () =>
      find(
        refusal(241, "ConversionFailure", "Failed to parse number 'CANARY' in $convert with no onError value")
      ),
    "time limit": () => find(refusal(50, "MaxTimeMSExpired", "operation exceeded time limit")),
    "not primary": () => find(refusal(10107, "NotWritablePrimary", "not primary")),
    unauthorized: () =>
      find(
        refusal(
          13,
          "Unauthorized",
          'not authorized on shop to execute command { find: "person", filter: { email: "CANARY" } }'
        )
      ),
    "write conflict": () =>
      find({
        ...refusal(112, "WriteConflict", "Write conflict"),
        errorLabels: ["TransientTransactionError"]
      }),
    lost: () => find(null),
    refused: async () => client(await closedPort()).connect(),
    "lost commit": async () => {
      const mongo = await client(await mongodbPort({ commitTransaction: null })).connect()
      const session = mongo.startSession()
      session.startTransaction()
      await mongo.db("shop").collection("person").insertOne({ _id: 1 }, { session })
      await session.commitTransaction()
    }
  }
}

export const libraries = {
  ioredis: { from: "ioredis", cases: ioredisCases },
  "node-redis": { from: "redis", cases: nodeRedisCases },
  mongodb: { from: "mongodb", cases: mongodbCases }
}
