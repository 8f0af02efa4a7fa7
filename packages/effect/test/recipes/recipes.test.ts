import { createRequire } from "node:module"
import { createTRPCClient, httpBatchLink, type TRPCClientError } from "@trpc/client"
import { fetchRequestHandler } from "@trpc/server/adapters/fetch"
import { Client, fetchExchange } from "@urql/core"
import { createSchema, createYoga } from "graphql-yoga"
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest"
import { printedLines, recipeFile } from "./page.ts"

const lambda = await import(recipeFile("edges/recipes.md", "aws-lambda"))
const { router } = await import(recipeFile("edges/recipes.md", "@trpc/server"))
// Node's own loader, so that the recipe and Yoga share one `graphql`.
const { options, yoga } = createRequire(import.meta.url)(recipeFile("edges/recipes.md", "graphql-yoga"))

let lines: Array<string>
beforeEach(() => void (lines = printedLines()))
afterEach(() => {
  vi.restoreAllMocks()
  expect(lines.join()).not.toContain("hunter2")
})

const loggedIncidents = () => lines.map((line) => JSON.parse(line).annotations.incident)
const idOf = ({ instance }: { instance: string }) => instance.replace("urn:uuid:", "")
const rootCause = "postgres://app:<scrubbed>@db is down"
const driverError = () => new Error("postgres://app:hunter2@db is down")

describe("Lambda", () => {
  const get = (id: string) => lambda.http({ queryStringParameters: { id } }, { awsRequestId: "request-7" })

  it("answers over HTTP, and logs under Lambda's request id", async () => {
    const results = [await get("o-1"), await get("o-2"), await get("bug")]
    expect(results.map(({ headers, statusCode }) => [statusCode, headers["content-type"]])).toEqual([
      [200, "application/json"],
      [404, "application/problem+json"],
      [500, "application/problem+json"]
    ])
    expect(JSON.stringify(results)).not.toContain("postgres")
    expect(loggedIncidents()).toEqual(results.slice(1).map(({ body }) => idOf(JSON.parse(body))))
    expect(lines[1]).toContain(rootCause)
    expect(lines[1]).toContain("request-7")
  })

  it("gives SQS only the messages that failed", async () => {
    const Records = ["o-2", "o-1", "bug"].map((body, index) => ({ body, messageId: `m-${index}` }))
    expect(await lambda.queue({ Records })).toEqual({
      batchItemFailures: [{ itemIdentifier: "m-0" }, { itemIdentifier: "m-2" }]
    })
    expect(lines).toEqual([expect.stringContaining("m-0"), expect.stringContaining(rootCause)])
  })
})

describe("tRPC", () => {
  const clientOf = (createContext = () => ({})): any => {
    const fetch = (url: any, init: any) =>
      fetchRequestHandler({ endpoint: "", req: new Request(url, init), router, createContext })
    return createTRPCClient({ links: [httpBatchLink({ url: "http://127.0.0.1", fetch } as never)] })
  }
  const errorOf = (call: Promise<unknown>) =>
    call.then(
      () => expect.unreachable(),
      (error: TRPCClientError<any>) => {
        expect(JSON.stringify(error.meta?.responseJSON)).not.toMatch(/postgres|hunter2|stack/)
        return error
      }
    )

  it("answers each call of a batch", async () => {
    const client = clientOf()
    const calls = [client.order.query("o-2"), client.stock.query(), client.order.query({ pin: 1 })]
    const errors = await Promise.all(calls.map(errorOf))
    expect(
      errors.map(({ data, message }) => [data.code, data.httpStatus, data.problem.code, message])
    ).toEqual([
      ["NOT_FOUND", 404, "not_found", "No such order"],
      ["INTERNAL_SERVER_ERROR", 500, "internal", "Internal error"],
      ["BAD_REQUEST", 400, "invalid_argument", "The request is not valid"]
    ])
    expect(lines).toHaveLength(3)
    expect(new Set(loggedIncidents())).toEqual(new Set(errors.map(({ data }) => idOf(data.problem))))
    expect(lines.join()).toContain(rootCause)
  })

  it("withholds and logs a failure outside the middleware", async () => {
    const client = clientOf(() => {
      throw driverError()
    })
    expect((await errorOf(client.stock.query())).message).toBe("INTERNAL_SERVER_ERROR")
    await vi.waitFor(() => expect(lines).toEqual([expect.stringContaining(rootCause)]))
  })
})

describe("GraphQL Yoga", () => {
  const clientOf = (server: any) =>
    new Client({
      url: "http://127.0.0.1/graphql",
      exchanges: [fetchExchange],
      fetch: server.fetch,
      fetchSubscriptions: true
    })
  const ask = async (query: string, server = yoga) => {
    const { data, error } = await clientOf(server).query(query, {}).toPromise()
    const errors = error!.graphQLErrors.map(({ extensions, message, path }) => ({
      extensions,
      message,
      path
    }))
    expect(JSON.stringify(errors)).not.toContain("postgres")
    return { data, errors }
  }

  it("answers each failed field, and keeps the others", async () => {
    const { data, errors } = await ask('{ shop order(id: "o-2") stock }')
    expect(data).toEqual({ shop: "Pens and ink", order: null, stock: null })
    expect(errors.toSorted((a, b) => String(a.path).localeCompare(String(b.path)))).toMatchObject([
      { path: ["order"], message: "No such order", extensions: { code: "not_found", retryable: false } },
      { path: ["stock"], message: "Internal error", extensions: { code: "internal" } }
    ])
    expect(loggedIncidents()).toEqual(errors.map(({ extensions }) => extensions.incident))
    expect(lines.join()).toContain(rootCause)
  })

  it.each(["{ nothing }", "{ shop", "query ($id: ID!) { order(id: $id) }"])(
    "passes the error in %s",
    async (query) => {
      const response = await yoga.fetch("http://127.0.0.1/graphql", {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ query })
      })
      expect((await response.json()).errors[0].message).toMatch(/Cannot query field|Syntax Error|Variable/)
      expect(lines).toEqual([])
    }
  )

  const others = createSchema({
    typeDefs: "type Query { count: Int } type Subscription { ticks: Int }",
    resolvers: {
      Query: { count: () => "postgres" },
      Subscription: {
        ticks: {
          async *subscribe() {
            throw driverError()
          }
        }
      }
    }
  })

  it.each([
    ["the context", "{ shop }", { context: () => Promise.reject(driverError()) }],
    ["a value that its type refuses", "{ count }", { schema: others }]
  ])("answers a failure of %s", async (_, query, more) => {
    const { errors } = await ask(query, createYoga({ ...options, ...more }))
    expect(errors).toMatchObject([{ extensions: { code: "internal", incident: loggedIncidents()[0] } }])
    expect(lines).toEqual([expect.stringContaining("postgres")])
  })

  it("masks and logs a subscription's failure", async () => {
    const client = clientOf(createYoga({ ...options, schema: others }))
    const { error } = await client.subscription("subscription { ticks }", {}).toPromise()
    expect(error!.graphQLErrors).toHaveLength(1)
    expect(JSON.stringify(error!.graphQLErrors)).not.toContain("postgres")
    await vi.waitFor(() => expect(lines).toEqual([expect.stringContaining(rootCause)]))
  })
})
