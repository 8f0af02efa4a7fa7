/**
 * A sink finds the response by its type and reads its status. Its headers and body were for the
 * caller, who may be the owner, so no serializer gets them.
 */
export const bareResponse = (value: unknown): object => {
  const response = value as { readonly status: number }
  return Object.create(Object.getPrototypeOf(response) as object, {
    ...Object.fromEntries(Object.entries(response).map(([name, value]) => [name, { value }])),
    status: { value: response.status, enumerable: true },
    toJSON: { value: () => ({ _id: "HttpServerResponse", status: response.status }) }
  }) as object
}
