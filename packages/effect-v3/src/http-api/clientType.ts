import type { RemoteProblem } from "#core/edges/remote"
import type * as Reason from "#shared/Reason"
import type { Received, RemoteError } from "#shared/remote/received"
import type * as HttpApi from "@effect/platform/HttpApi"
import type * as HttpApiClient from "@effect/platform/HttpApiClient"
import type { HttpApiEndpoint } from "@effect/platform/HttpApiEndpoint"
import type { HttpApiDecodeError } from "@effect/platform/HttpApiError"
import type { HttpApiGroup } from "@effect/platform/HttpApiGroup"
import type { Simplify } from "effect/Types"

/** An API's type names a reason's instances, which do not show their labels. So no field is promised without the class. */
type Unlabelled<E> = Reason.Reason & Pick<E, "_tag" & keyof E> & { readonly remote: RemoteProblem }

type ClassOf<E, C extends Reason.AnyClass> = C extends unknown
  ? E extends InstanceType<C>
    ? C
    : never
  : never

/** What a caller gets for an error: reasons as they are received, and anything else as it is. */
type Arrives<E, C extends Reason.AnyClass> = E extends Reason.Reason
  ? [ClassOf<E, C>] extends [never]
    ? Unlabelled<E>
    : Received<ClassOf<E, C>>
  : Exclude<E, HttpApiDecodeError>

type Method<Endpoint, Outer, C extends Reason.AnyClass> =
  Endpoint extends HttpApiEndpoint<
    infer Name,
    infer Verb,
    infer Path,
    infer UrlParams,
    infer Payload,
    infer Headers,
    infer Success,
    infer E,
    infer _R,
    infer _RE
  >
    ? HttpApiClient.Client.Method<
        HttpApiEndpoint<Name, Verb, Path, UrlParams, Payload, Headers, Success>,
        Arrives<E | Outer, C>,
        RemoteError,
        never
      >
    : never

type Methods<Group, E, C extends Reason.AnyClass> = Group extends unknown
  ? {
      readonly [Endpoint in HttpApiGroup.Endpoints<Group> as HttpApiEndpoint.Name<Endpoint>]: Method<
        Endpoint,
        E | HttpApiGroup.Error<Group>,
        C
      >
    }
  : never

type Merged<Each> = (Each extends unknown ? (each: Each) => void : never) extends (all: infer All) => void
  ? All
  : never

export type ClientOf<Groups extends HttpApiGroup.Any, E, C extends Reason.AnyClass> = Simplify<
  {
    readonly [Group in Extract<Groups, { readonly topLevel: false }> as HttpApiGroup.Name<Group>]: Methods<
      Group,
      E,
      C
    >
  } & Merged<Methods<Extract<Groups, { readonly topLevel: true }>, E, C>>
>

/**
 * What `HttpApiBoundary.client` gives. You need it to put the client in a service. `C` are the classes whose
 * fields it can read.
 */
export type Client<Api extends HttpApi.HttpApi.Any, C extends Reason.AnyClass = never> =
  Api extends HttpApi.HttpApi<infer _Id, infer Groups, infer E, infer _R> ? ClientOf<Groups, E, C> : never
