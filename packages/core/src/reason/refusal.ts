/** Why a reason's own schema does not encode it. Without a boundary it reaches the caller, so it does not say which reason. */
export const encodingRefusal: string =
  "This reason holds more than callers may see, so its own schema does not encode it. " +
  "To send it, end the API with HttpApiBoundary.govern or list it with RpcBoundary.errors. To store it, use ReasonCodec."
