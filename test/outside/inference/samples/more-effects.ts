// More packages that are used for their effects. The format is that of `effects.ts`.
export const MORE_EFFECTS: Record<string, string> = {
  needle: `import needle from "needle";

    needle("get", "http://127.0.0.1:9/")
    needle.get("http://127.0.0.1:9/", () => 0)`,
  "cross-fetch": `import fetch from "cross-fetch";

    fetch("http://127.0.0.1:9/")`,
  wretch: `import wretch from "wretch";
    const api = wretch("http://127.0.0.1:9");

    api.url("/a").get().json()
    api.url("/a").auth("token")`,
  "graphql-request": `import { GraphQLClient, gql, request } from "graphql-request";
    const client = new GraphQLClient("http://127.0.0.1:9");

    client.request("{ a }")
    request("http://127.0.0.1:9", "{ a }")
    gql\`{ a }\`
    new GraphQLClient("http://127.0.0.1:9")`,
  graphql: `import { parse, print, buildSchema } from "graphql";

    print(parse("{ a }"))
    buildSchema("type Query { a: Int }")`,
  "@slack/webhook": `import { IncomingWebhook } from "@slack/webhook";
    const hook = new IncomingWebhook("http://127.0.0.1:9");

    hook.send({ text: "a" })`,
  "@sendgrid/mail": `import mail from "@sendgrid/mail";
    mail.setApiKey("SG.unset");
    (mail as any).client.setDefaultRequest("baseUrl", "http://127.0.0.1:9");

    mail.send({ to: "a@example.com", from: "b@example.com", subject: "s", text: "t" })`,
  mqtt: `import mqtt from "mqtt";

    mqtt.connect("mqtt://127.0.0.1:9")
    mqtt.connectAsync("mqtt://127.0.0.1:9")`,
  nats: `import { connect, StringCodec, createInbox } from "nats";

    connect({ servers: "127.0.0.1:9" })
    StringCodec().encode("a")
    createInbox()`,
  memjs: `import memjs from "memjs";
    const client = memjs.Client.create("127.0.0.1:9");

    client.get("a")`,
  "@clickhouse/client": `import { createClient } from "@clickhouse/client";
    const client = createClient({ url: "http://127.0.0.1:9" });

    client.query({ query: "select 1" })
    client.ping()`,
  meilisearch: `import { Meilisearch } from "meilisearch";
    const client = new Meilisearch({ host: "http://127.0.0.1:9" });

    client.index("books").search("a")
    client.index("books")`,
  "basic-ftp": `import { Client, parseList } from "basic-ftp";
    const client = new Client();

    client.access({ host: "127.0.0.1", port: 9 })
    parseList("")`,
  "socket.io-client": `import { io } from "socket.io-client";

    io("http://127.0.0.1:9", { reconnection: false })`,
  "hot-shots": `import { StatsD } from "hot-shots";
    const stats = new StatsD({ host: "127.0.0.1", port: 9 });

    stats.increment("a")`,
  ksuid: `import KSUID from "ksuid";

    KSUID.randomSync()
    KSUID.parse("0ujsszwN8NRY24YaXiTIE2VWDTS")`,
  uniqid: `import uniqid from "uniqid";

    uniqid()`,
  "crypto-random-string": `import randomString from "crypto-random-string";

    randomString({ length: 8 })`,
  "generate-password": `import generator from "generate-password";

    generator.generate({ length: 8 })`,
  "unique-names-generator": `import { uniqueNamesGenerator, colors } from "unique-names-generator";

    uniqueNamesGenerator({ dictionaries: [colors] })
    uniqueNamesGenerator({ dictionaries: [colors], seed: 7 })`,
  otpauth: `import { TOTP, HOTP, Secret } from "otpauth";
    const totp = new TOTP({ secret: "NB2W45DFOIZA" });

    totp.generate()
    totp.generate({ timestamp: 1 })
    new Secret()
    new HOTP({ secret: "NB2W45DFOIZA" }).generate({ counter: 1 })`,
  mkdirp: `import { mkdirp, mkdirpSync } from "mkdirp";

    mkdirp("absent")
    mkdirpSync("absent")`,
  "find-up": `import { findUp, findUpSync } from "find-up";

    findUp("package.json")
    findUpSync("package.json")`,
  jsonfile: `import jsonfile from "jsonfile";

    jsonfile.readFile("absent.json")
    jsonfile.writeFileSync("absent.json", {})`,
  "write-file-atomic": `import write from "write-file-atomic";

    write("absent", "a")
    write.sync("absent", "a")`,
  chokidar: `import { watch } from "chokidar";

    watch("absent")`,
  "adm-zip": `import AdmZip from "adm-zip";

    new AdmZip("absent.zip")
    new AdmZip().getEntries()`,
  lowdb: `import { LowSync, Low, Memory } from "lowdb";
    import { JSONFileSync, JSONFilePreset } from "lowdb/node";
    const db = new LowSync(new JSONFileSync("absent.json"), {});

    db.read()
    JSONFilePreset("absent.json", {})
    new Low(new Memory(), {})`,
  tinyexec: `import { x } from "tinyexec";

    await x("absent", [])`,
  "get-port": `import getPort, { portNumbers } from "get-port";

    getPort({ host: "127.0.0.1" })
    portNumbers(2000, 2001)`,
  signale: `import signale from "signale";

    signale.success("done")
    signale.pending("soon")`,
  tslog: `import { Logger } from "tslog";
    const log = new Logger();

    log.info("a")`,
  log4js: `import log4js from "log4js";
    const log = log4js.getLogger();
    log.level = "info";

    log.info("a")
    log.isDebugEnabled()`,
  ora: `import ora from "ora";

    ora("a").start()
    ora("a").succeed()`,
};
