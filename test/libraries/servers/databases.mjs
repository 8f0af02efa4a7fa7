/** Starts real database servers on loopback, each in a temporary folder, on first use. */
import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { closedPort, host } from "./sockets.mjs"

export const login = { host, user: "app", password: "CANARY-password", database: "shop" }

/** PostgreSQL and MariaDB refuse to run as root. */
const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {}

const cleanups = []

export const stopDatabases = async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup()
}

const makeFolder = () => {
  const folder = mkdtempSync(join(tmpdir(), "faultline-"))
  if (user.uid !== undefined) chownSync(folder, user.uid, user.gid)
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

const run = (program, args, cwd) => execFileSync(program, args, { ...user, cwd, stdio: "pipe" })

const start = (program, args, cwd, ready, signal) =>
  new Promise((resolve, reject) => {
    const child = spawn(program, args, { ...user, cwd })
    const ended = once(child, "exit").catch(reject)
    cleanups.push(() => (child.kill(signal), ended))
    let output = ""
    const read = (chunk) => ready.test((output += chunk)) && resolve()
    child.stdout.on("data", read)
    child.stderr.on("data", read)
    void ended.then(() => reject(new Error(`${program} ended before it was ready:\n${output}`)))
  })

const onFirstUse = (make) => {
  let port
  return () => (port ??= make(makeFolder()))
}

const schema = (uuid) => `
  create table person (id int primary key, email varchar(80) not null unique, name varchar(20),
    age int check (age > 0), ref ${uuid}, boss int references person (id));
  insert into person (id, email) values (1, 'CANARY@example.test');`

/** Debian keeps PostgreSQL's programs off the PATH. */
const postgresProgram = (name) => {
  const root = "/usr/lib/postgresql"
  return existsSync(root) ? join(root, readdirSync(root).at(-1), "bin", name) : name
}

export const postgresPort = onFirstUse(async (folder) => {
  const port = await closedPort()
  writeFileSync(join(folder, "password"), login.password)
  const access = ["--auth-host=scram-sha-256", "--auth-local=trust", "--pwfile=password", "-U", login.user]
  run(postgresProgram("initdb"), ["-D", "data", "--no-sync", "--locale=C", "-E", "UTF8", ...access], folder)
  const address = ["-h", host, "-p", String(port), "-k", folder]
  await start(
    postgresProgram("postgres"),
    ["-D", "data", "-F", ...address],
    folder,
    /ready to accept/,
    "SIGQUIT"
  )
  const psql = ["-h", folder, "-p", String(port), "-U", login.user, "-v", "ON_ERROR_STOP=1"]
  run(postgresProgram("psql"), [...psql, "postgres", "-c", "create database shop"], folder)
  run(postgresProgram("psql"), [...psql, "shop", "-c", schema("uuid")], folder)
  return port
})

export const mariadbPort = onFirstUse(async (folder) => {
  const port = await closedPort()
  const common = ["--no-defaults", `--datadir=${join(folder, "data")}`, "--skip-name-resolve"]
  run("mariadb-install-db", [...common, "--skip-test-db"], folder)
  const script = join(folder, "start.sql")
  const account = `create user app@'%' identified by '${login.password}';\ngrant all on shop.* to app@'%';`
  writeFileSync(script, `create database shop;\n${account}\nuse shop;${schema("char(36)")}\n`)
  const address = [`--bind-address=${host}`, `--port=${port}`, `--socket=${join(folder, "socket")}`]
  await start(
    "mariadbd",
    [...common, ...address, `--init-file=${script}`],
    folder,
    /ready for conn/,
    "SIGKILL"
  )
  return port
})

export const redisPort = onFirstUse(async (folder) => {
  const port = await closedPort()
  const args = ["--bind", host, "--port", String(port), "--save", "", "--requirepass", login.password]
  await start("redis-server", args, folder, /Ready to accept/, "SIGKILL")
  return port
})
