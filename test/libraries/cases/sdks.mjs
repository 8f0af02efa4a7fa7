/** The SDKs of hosted services, against loopback mocks that answer in each service's format. */
import { createOpenAI } from "@ai-sdk/openai"
import Anthropic from "@anthropic-ai/sdk"
import { DynamoDBClient, GetItemCommand } from "@aws-sdk/client-dynamodb"
import { GetObjectCommand, HeadObjectCommand, S3Client } from "@aws-sdk/client-s3"
import { request } from "@octokit/request"
import { generateObject, generateText } from "ai"
import OpenAI from "openai"
import Stripe from "stripe"
import { z } from "zod"
import { answering, hangingUp, refusing, silent } from "../servers/http.mjs"

const apiKey = "CANARY-key"
const prompt = "Write to Ada CANARY"
const messages = [{ role: "user", content: prompt }]

const awsCases = () => {
  const credentials = { accessKeyId: "made-up", secretAccessKey: apiKey }
  const options = {
    region: "eu-west-1",
    defaultsMode: "legacy",
    credentials,
    maxAttempts: 1,
    forcePathStyle: true
  }
  const s3 = async (origin, Command = GetObjectCommand, more) =>
    new S3Client({ ...options, endpoint: await origin, ...more }).send(
      new Command({ Bucket: "shop", Key: "CANARY.pdf" })
    )
  const xml = (status, code, text) =>
    answering(status, `<Error><Code>${code}</Code><Message>${text}</Message><Key>CANARY.pdf</Key></Error>`, {
      "x-amz-request-id": "REQ1"
    })
  const dynamodb = async (type, message) => {
    const body = { __type: `com.amazonaws.dynamodb.v20120810#${type}`, message }
    const endpoint = await answering(400, body, { "x-amzn-requestid": "REQ1" })
    const command = new GetItemCommand({ TableName: "person", Key: { email: { S: "CANARY" } } })
    return new DynamoDBClient({ ...options, endpoint }).send(command)
  }
  return {
    "no such key": () => s3(xml(404, "NoSuchKey", "The specified key does not exist.")),
    "slow down": () => s3(xml(503, "SlowDown", "Please reduce your request rate.")),
    "request timeout": () =>
      s3(xml(400, "RequestTimeout", "Your socket connection was not read from in time.")),
    "head 403": () =>
      s3(answering(403, "", { "x-amz-request-id": "REQ1", "x-amz-id-2": "EXT1" }), HeadObjectCommand),
    throttled: () =>
      dynamodb("ProvisionedThroughputExceededException", "Throughput exceeds the current capacity"),
    condition: () => dynamodb("ConditionalCheckFailedException", "The conditional request failed"),
    validation: () =>
      dynamodb(
        "ValidationException",
        "1 validation error detected: Value 'CANARY' at 'key' failed to satisfy constraint: Member must have length less than 4"
      ),
    refused: () => s3(refusing()),
    lost: () => s3(hangingUp()),
    timeout: () =>
      s3(silent(), undefined, { requestHandler: { requestTimeout: 50, throwOnRequestTimeout: true } })
  }
}

const stripeCases = () => {
  const charge = async (origin, timeout = 5000) => {
    const { hostname: host, port } = new URL(await origin)
    const stripe = new Stripe(apiKey, {
      host,
      port,
      protocol: "http",
      telemetry: false,
      maxNetworkRetries: 0,
      timeout
    })
    return stripe.paymentIntents.create({ amount: 1, currency: "eur", receipt_email: "CANARY@example.test" })
  }
  const refusal = (status, error, headers) =>
    charge(answering(status, { error }, { "request-id": "req_1", ...headers }))
  const invalid = { type: "invalid_request_error" }
  return {
    declined: () =>
      refusal(402, {
        type: "card_error",
        code: "card_declined",
        decline_code: "do_not_honor",
        message: "Your card was declined.",
        payment_method: { billing_details: { email: "CANARY@example.test" } }
      }),
    "bad parameter": () =>
      refusal(400, {
        ...invalid,
        code: "email_invalid",
        param: "receipt_email",
        message: "Invalid email address: CANARY@example"
      }),
    "rate limit": () => refusal(429, { ...invalid, code: "rate_limit", message: "Too many requests" }),
    "told to retry": () =>
      refusal(
        409,
        { ...invalid, code: "idempotency_key_in_use", message: "In progress" },
        { "stripe-should-retry": "true" }
      ),
    "told not to retry": () =>
      refusal(503, { type: "api_error", message: "Failed" }, { "stripe-should-retry": "false" }),
    refused: () => charge(refusing()),
    timeout: () => charge(silent(), 50)
  }
}

const quota = {
  error: {
    type: "insufficient_quota",
    code: "insufficient_quota",
    message: "You exceeded your current quota"
  }
}
const slowDown = { error: { type: "tokens", code: "rate_limit_exceeded", message: "Rate limit reached" } }

const openaiCases = () => {
  const ask = async (origin, timeout = 5000) =>
    new OpenAI({ apiKey, baseURL: await origin, maxRetries: 0, timeout }).chat.completions.create({
      model: "m",
      messages
    })
  const id = { "x-request-id": "req_1" }
  const invalid = { type: "invalid_request_error", code: "invalid_value", param: "messages[0].role" }
  return {
    quota: () => ask(answering(429, quota, id)),
    "rate limit": () =>
      ask(answering(429, slowDown, { ...id, "retry-after": "2", "retry-after-ms": "1500" })),
    "bad value": () =>
      ask(
        answering(
          400,
          { error: { ...invalid, message: "Invalid value: 'CANARY'. Supported values are: 'user'." } },
          id
        )
      ),
    refused: () => ask(refusing()),
    timeout: () => ask(silent(), 50)
  }
}

const anthropicCases = () => {
  const ask = async (origin, more) =>
    new Anthropic({ apiKey, baseURL: await origin, maxRetries: 0 }).messages.create({
      model: "m",
      max_tokens: 1,
      messages,
      ...more
    })
  const body = (type, message) => ({ type: "error", error: { type, message }, request_id: "req_1" })
  const refusal = (status, type, message, headers) =>
    ask(answering(status, body(type, message), { "request-id": "req_1", ...headers }))
  return {
    "rate limit": () => refusal(429, "rate_limit_error", "Slow down", { "retry-after": "37" }),
    overloaded: () => refusal(529, "overloaded_error", "Overloaded"),
    "overloaded stream": async () => {
      const event = `event: error\ndata: ${JSON.stringify(body("overloaded_error", "Overloaded"))}\n\n`
      await Array.fromAsync(
        await ask(answering(200, event, { "content-type": "text/event-stream" }), { stream: true })
      )
    },
    "wrong key": () => refusal(401, "authentication_error", "invalid x-api-key"),
    lost: () => ask(hangingUp())
  }
}

const aiCases = () => {
  const call = async (origin) => ({
    model: createOpenAI({ apiKey, baseURL: await origin }).chat("m"),
    prompt,
    maxRetries: 0
  })
  const saying = (content) =>
    answering(200, {
      choices: [{ index: 0, finish_reason: "stop", message: { role: "assistant", content } }]
    })
  const object = async (content) =>
    generateObject({
      ...(await call(saying(content))),
      schema: z.object({ patient: z.string(), age: z.number() })
    })
  return {
    quota: async () => generateText(await call(answering(429, quota, { "x-request-id": "req_1" }))),
    "rate limit": async () => generateText(await call(answering(429, slowDown, { "retry-after": "37" }))),
    retried: async () =>
      generateText({ ...(await call(answering(429, slowDown, { "retry-after-ms": "5" }))), maxRetries: 1 }),
    "bad object": () => object('{"patient":"Ada CANARY","age":"old"}'),
    "bad json": () => object("Ada CANARY is\nCANARY years old"),
    "bad response": async () => generateText(await call(answering(200, { text: "CANARY" }))),
    refused: async () => generateText(await call(refusing()))
  }
}

const octokitCases = () => {
  const search = async (origin) =>
    request("GET /search/users", {
      baseUrl: await origin,
      q: "CANARY",
      headers: { authorization: `token ${apiKey}` }
    })
  const refusal = (status, body, headers) =>
    search(answering(status, body, { "x-github-request-id": "REQ1", ...headers }))
  return {
    "not found": () => refusal(404, { message: "Not Found" }),
    validation: () =>
      refusal(422, {
        message: "Validation Failed",
        errors: [{ resource: "Label", field: "color", code: "invalid", value: "CANARY" }]
      }),
    "rate limit": () =>
      refusal(
        403,
        { message: "API rate limit exceeded" },
        {
          date: new Date(1_700_000_000_000).toUTCString(),
          "x-ratelimit-remaining": "0",
          "x-ratelimit-reset": "1700000037"
        }
      ),
    "secondary rate limit": () =>
      refusal(403, { message: "You have exceeded a secondary rate limit" }, { "retry-after": "37" }),
    refused: () => search(refusing())
  }
}

export const libraries = {
  aws: { from: "@aws-sdk/client-s3", cases: awsCases },
  stripe: { from: "stripe", cases: stripeCases },
  openai: { from: "openai", cases: openaiCases },
  anthropic: { from: "@anthropic-ai/sdk", cases: anthropicCases },
  ai: { from: "ai", cases: aiCases },
  octokit: { from: "@octokit/request", cases: octokitCases }
}
