/** The mistakes in an API's definition that a boundary refuses, each with how to fix it. */

export const notGoverned = (endpoint: string): TypeError =>
  new TypeError(
    `The endpoint ${endpoint} is not governed. End the API's definition with ` +
      ".pipe(HttpApiBoundary.govern), after every group and middleware."
  )

export const wrappedReason = (where: string): TypeError =>
  new TypeError(
    `An error schema of ${where} annotates or wraps a reason, which would describe its hidden fields. ` +
      "List the class itself, and set its status in its declaration or in the policy."
  )

export const madeWithoutPolicy = (): TypeError =>
  new TypeError(
    "This OpenAPI document was made without the policy, and names a reason that the policy hides. " +
      "Make it from HttpApiBoundary.describe(Api), and provide Governance.layer to the layer that serves it."
  )

export const policyOnGroup = (group: string): TypeError =>
  new TypeError(
    `The policy of the group ${group} hides a reason that the API's policy shows. ` +
      "Provide one Governance.layer to HttpApiBoundary.layer and all its groups."
  )
