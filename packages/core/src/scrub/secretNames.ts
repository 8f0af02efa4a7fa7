/** Whether a property, parameter or header with this name holds a credential. */
export const isSecretName = (name: string): boolean =>
  /password|secret|authorization|cookie|token$|api_?key/i.test(name)
