// HTTP answers, translations and API descriptions.
export {
  concealedComponents,
  type Document,
  type Governed,
  madeWithoutPolicy,
  componentName,
  notGoverned,
  policyOnGroup,
  showsComponent,
  withResponsesOf,
  wrappedReason
} from "./openApi.ts"
export { factsOf, type Incoming, requestContext, type RequestIdOptions } from "./request.ts"
export {
  type Format,
  formatHttp,
  type HttpAnswer,
  type HttpProjection,
  makeResponder,
  type Responder,
  type ResponderOptions
} from "./response.ts"
export { makeRouteTable, type Matcher, responseOptions, type Routes, Site, statusOfMiss } from "./routes.ts"
export { type EndpointSecrecy, type Params, secretsOfRequest } from "./secrets.ts"
export { makeTranslator, type TranslateOptions, type Translation } from "./translate.ts"
