// Prisma quotes its caller's source only if that is a CommonJS file, and the stack is deep enough to reach it.
exports.createPerson = (prisma, data) => {
  const limit = Error.stackTraceLimit
  Error.stackTraceLimit = 10
  const name = "Ada CANARY"
  const call = prisma.person.create({ data: { ...data, name } })
  Error.stackTraceLimit = limit
  return call
}
