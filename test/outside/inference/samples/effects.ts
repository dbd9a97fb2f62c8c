// Packages that are mostly used for their effects. Each text is a set-up, a blank line, and one call on each line.
export const EFFECTS: Record<string, string> = {
  undici: `import { request, fetch, Headers, Client } from "undici";
    const client = new Client("http://127.0.0.1:9");

    request("http://127.0.0.1:9/")
    fetch("http://127.0.0.1:9/")
    client.request({ path: "/", method: "GET" })
    new Headers({ accept: "text/plain" }).get("accept")`,
  "node-fetch": `import fetch, { Headers, isRedirect } from "node-fetch";

    fetch("http://127.0.0.1:9/")
    isRedirect(301)
    new Headers({ accept: "text/plain" })`,
  superagent: `import superagent from "superagent";

    await superagent.get("http://127.0.0.1:9/").set("accept", "text/plain")
    superagent.post("http://127.0.0.1:9/").end(() => 0)`,
  ofetch: `import { ofetch } from "ofetch";
    const api = ofetch.create({ baseURL: "http://127.0.0.1:9" });

    ofetch("http://127.0.0.1:9/")
    api("/users")
    ofetch.create({ retry: 0 })`,
  "@octokit/rest": `import { Octokit } from "@octokit/rest";
    const octokit = new Octokit({ baseUrl: "http://127.0.0.1:9" });

    octokit.rest.repos.get({ owner: "a", repo: "b" })
    octokit.request("GET /")
    new Octokit({ baseUrl: "http://127.0.0.1:9" })`,
  openai: `import OpenAI from "openai";
    const client = new OpenAI({ apiKey: "unset", baseURL: "http://127.0.0.1:9", maxRetries: 0 });

    client.chat.completions.create({ model: "m", messages: [] })
    client.models.list()
    new OpenAI({ apiKey: "unset", baseURL: "http://127.0.0.1:9" })`,
  mysql2: `import mysql from "mysql2/promise";
    const pool = mysql.createPool({ host: "127.0.0.1", port: 9 });

    pool.query("select 1")
    mysql.createConnection({ host: "127.0.0.1", port: 9 })
    mysql.escape("it's")
    mysql.format("select ?", [1])`,
  redis: `import { createClient } from "redis";
    const client = createClient({ url: "redis://127.0.0.1:9" });

    client.connect()`,
  postgres: `import postgres from "postgres";
    const sql = postgres({ host: "127.0.0.1", port: 9 });

    await sql\`select 1\`
    sql.json({ a: 1 })`,
  amqplib: `import amqp from "amqplib";

    amqp.connect("amqp://127.0.0.1:9")
    amqp.credentials.plain("a", "b")`,
  kafkajs: `import { Kafka } from "kafkajs";
    const kafka = new Kafka({ brokers: ["127.0.0.1:9"], logLevel: 0 });
    const producer = kafka.producer();

    producer.connect()
    kafka.admin().connect()`,
  ws: `import WebSocket, { WebSocketServer } from "ws";

    new WebSocket("ws://127.0.0.1:9")
    new WebSocketServer({ host: "127.0.0.1", port: 9 })
    new WebSocketServer({ noServer: true })`,
  resend: `import { Resend } from "resend";
    const resend = new Resend("unset", { baseUrl: "http://127.0.0.1:9" });

    resend.emails.send({ from: "a@example.com", to: "b@example.com", subject: "s", text: "t" })`,
  ulid: `import { ulid, decodeTime, isValid, monotonicFactory } from "ulid";
    const next = monotonicFactory();

    ulid()
    next()
    decodeTime("01ARZ3NDEKTSV4RRFFQ69G5FAV")
    isValid("01ARZ3NDEKTSV4RRFFQ69G5FAV")`,
  "@paralleldrive/cuid2": `import { createId, isCuid } from "@paralleldrive/cuid2";

    createId()
    isCuid("abc")`,
  "short-uuid": `import { generate, createTranslator } from "short-uuid";
    const translator = createTranslator();

    generate()
    translator.fromUUID("a44521d0-0fb8-4ade-8002-3385545c3318")`,
  bson: `import { ObjectId, UUID, serialize } from "bson";

    new ObjectId()
    new UUID()
    new ObjectId("507f1f77bcf86cd799439011").toHexString()
    serialize({ a: 1 })`,
  randomstring: `import randomstring from "randomstring";

    randomstring.generate(7)`,
  "@faker-js/faker": `import { faker } from "@faker-js/faker/locale/en";

    faker.date.past()
    faker.helpers.slugify("a b")`,
  glob: `import { glob, globSync, hasMagic, escape } from "glob";

    glob("*.json")
    globSync("*.json")
    hasMagic("*.json")
    escape("*.json")`,
  globby: `import { globby, globbySync, isDynamicPattern } from "globby";

    globby("*.json")
    globbySync("*.json")
    isDynamicPattern("*.json")`,
  rimraf: `import { rimraf, rimrafSync } from "rimraf";

    rimraf("absent")
    rimrafSync("absent")`,
  "fs-extra": `import fse from "fs-extra";

    fse.pathExistsSync("absent")
    fse.readJsonSync("absent.json")
    fse.ensureDir("absent")
    fse.readFileSync("absent")
    fse.removeSync("absent")`,
  dotenv: `import dotenv from "dotenv";

    dotenv.config({ path: "absent", quiet: true })
    dotenv.parse("A=1")`,
  which: `import which from "which";

    which("absent")
    which.sync("absent", { nothrow: true })`,
  "cross-spawn": `import spawn from "cross-spawn";

    spawn("absent", [])
    spawn.sync("absent", [])`,
  tmp: `import tmp from "tmp";

    tmp.fileSync()
    tmp.dirSync()`,
  shelljs: `import shell from "shelljs";

    shell.ls("absent")
    shell.test("-f", "absent")
    shell.echo("hello")`,
  consola: `import { consola, createConsola } from "consola";

    consola.info("hello")
    consola.box("hello")
    createConsola({ level: 3 })`,
  loglevel: `import log from "loglevel";

    log.warn("late")
    log.getLevel()`,
  bunyan: `import bunyan from "bunyan";
    const log = bunyan.createLogger({ name: "shop" });

    log.info("opened")
    log.child({ part: "till" })`,
  delay: `import delay from "delay";

    delay(1)`,
  jsonwebtoken: `import jwt from "jsonwebtoken";
    const token = jwt.sign({ id: 1 }, "key", { expiresIn: 600 });

    jwt.sign({ id: 1 }, "key")
    jwt.verify(token, "key")
    jwt.decode(token)`,
  bcryptjs: `import bcrypt from "bcryptjs";
    const hash: string = bcrypt.hashSync("word", 4);

    bcrypt.hashSync("word", 4)
    bcrypt.hash("word", 4)
    bcrypt.getRounds(hash)`,
};
