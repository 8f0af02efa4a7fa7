import type * as Reason from "#shared/Reason"
import type { Received, RemoteError } from "#shared/remote/received"
import type * as HttpApi from "effect/http-api/HttpApi"
import type * as HttpApiClient from "effect/http-api/HttpApiClient"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import type * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import type * as HttpApiMiddleware from "effect/http-api/HttpApiMiddleware"
import type * as HttpApiSchema from "effect/http-api/HttpApiSchema"
import type * as Schema from "effect/Schema"
import type { Simplify } from "effect/Types"
import type { Replayed } from "../schema/reasonList.ts"

/** What a caller gets for an error schema: reasons as they are received, and anything else as it is. */
type Arrives<S> = S extends Reason.AnyClass
  ? Received<S>
  : S extends Schema.Constraint
    ? [Extract<S["Type"], Reason.Reason>] extends [never]
      ? S["Type"]
      : S extends { readonly members: ReadonlyArray<infer Member> }
        ? Arrives<Member>
        : S extends { readonly schema: infer Inner }
          ? Arrives<Inner>
          : Schema.Json extends S["Encoded"]
            ? Replayed<S["Type"]>
            : Exclude<S["Type"], Reason.Reason>
    : never

type Errors<S extends Schema.Constraint> = Schema.Codec<
  Arrives<S> | RemoteError,
  unknown,
  S["DecodingServices"]
>

type Success<S> =
  S extends HttpApiSchema.WithHeaders<infer Inner, infer Headers>
    ? HttpApiSchema.WithHeaders<Extract<Success<Inner>, Schema.Top>, Headers>
    : S extends HttpApiSchema.StreamSse<infer Events, infer Error, infer Value>
      ? HttpApiSchema.StreamSse<Events, Errors<Error>, Value>
      : S

type Method<Endpoint> = Endpoint extends HttpApiEndpoint.ConstraintRequest
  ? HttpApiClient.Client.Method<
      Omit<
        HttpApiEndpoint.ConstraintRequest,
        `~${"Params" | "Query" | "Payload" | "Headers" | "Success" | "Error"}`
      > &
        Pick<Endpoint, `~${"Params" | "Query" | "Payload" | "Headers"}`> & {
          readonly "~Success": Extract<Success<Endpoint["~Success"]>, Schema.Constraint>
          readonly "~Error": Errors<
            Endpoint["~Error"] | HttpApiMiddleware.ErrorSchema<Endpoint["~Middleware"]>
          >
        },
      HttpApiMiddleware.ClientError<Endpoint["~Middleware"]>,
      never
    >
  : never

type Methods<Group> = {
  readonly [
    Endpoint in HttpApiGroup.Endpoints<Group> as HttpApiEndpoint.Identifier<Endpoint>
  ]: Method<Endpoint>
}

export type ClientOf<Groups extends HttpApiGroup.Constraint> = Simplify<
  {
    readonly [
      Group in Extract<Groups, { readonly topLevel: false }> as HttpApiGroup.Identifier<Group>
    ]: Methods<Group>
  } & Methods<Extract<Groups, { readonly topLevel: true }>>
>

/**
 * What `HttpApiBoundary.client` gives. You need it in place of `HttpApiClient.ForApi`, to put the client in a
 * service.
 */
export type Client<Api extends HttpApi.Constraint> =
  Api extends HttpApi.HttpApi<infer _Id, infer Groups> ? ClientOf<Groups> : never
