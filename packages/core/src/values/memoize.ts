/** Remembers one result for each object, for as long as the object lives. */
export const memoize = <A extends object, B extends {}>(make: (object: A) => B): ((object: A) => B) => {
  const results = new WeakMap<A, B>()
  return (object) => {
    let result = results.get(object)
    if (result === undefined) results.set(object, (result = make(object)))
    return result
  }
}
