// A mixed batch, written when inference had been tuned on all the others.
export const MIXED: Record<string, string> = {
  "@elastic/elasticsearch": `import { Client } from "@elastic/elasticsearch";
    const client = new Client({ node: "http://127.0.0.1:9", maxRetries: 0 });

    client.search({ index: "books" })
    client.indices.exists({ index: "books" })`,
  "@anthropic-ai/sdk": `import Anthropic from "@anthropic-ai/sdk";
    const client = new Anthropic({ apiKey: "unset", baseURL: "http://127.0.0.1:9", maxRetries: 0 });

    client.messages.create({ model: "m", max_tokens: 1, messages: [] })`,
  "@slack/web-api": `import { WebClient } from "@slack/web-api";
    const client = new WebClient("unset", { slackApiUrl: "http://127.0.0.1:9/", retryConfig: { retries: 0 } });

    client.chat.postMessage({ channel: "c", text: "t" })`,
  minio: `import { Client } from "minio";
    const client = new Client({ endPoint: "127.0.0.1", port: 9, useSSL: false, accessKey: "a", secretKey: "b" });

    client.bucketExists("covers")
    client.listBuckets()`,
  mariadb: `import mariadb from "mariadb";

    mariadb.createConnection({ host: "127.0.0.1", port: 9 })`,
  "pg-promise": `import pgPromise from "pg-promise";
    const pgp = pgPromise();
    const db = pgp({ host: "127.0.0.1", port: 9 });

    db.any("select 1")
    pgp.as.format("select $1", [1])`,
  "@libsql/client": `import { createClient } from "@libsql/client/http";
    const client = createClient({ url: "http://127.0.0.1:9" });

    client.execute("select 1")`,
  "@upstash/redis": `import { Redis } from "@upstash/redis";
    const redis = new Redis({ url: "http://127.0.0.1:9", token: "t", retry: false });

    redis.get("key")
    redis.incr("key")`,
  "openapi-fetch": `import createClient from "openapi-fetch";
    const client = createClient<{ "/a": { get: { responses: { 200: object } } } }>({ baseUrl: "http://127.0.0.1:9" });

    client.GET("/a")`,
  gaxios: `import { request } from "gaxios";

    request({ url: "http://127.0.0.1:9/" })`,
  postmark: `import { ServerClient } from "postmark";
    const client = new ServerClient("token", { useHttps: false, requestHost: "127.0.0.1:9" });

    client.sendEmail({ From: "a@example.com", To: "b@example.com", Subject: "s", TextBody: "t" })`,
  "posthog-node": `import { PostHog } from "posthog-node";
    const client = new PostHog("key", { host: "http://127.0.0.1:9", flushAt: 1 });

    client.capture({ distinctId: "a", event: "b" })
    client.isFeatureEnabled("flag", "a")`,
  "rss-parser": `import Parser from "rss-parser";
    const parser = new Parser();

    parser.parseURL("http://127.0.0.1:9/feed")
    new Parser()`,
  "simple-git": `import { simpleGit } from "simple-git";
    const git = simpleGit();

    await git.status()`,
  "nano-spawn": `import spawn from "nano-spawn";

    spawn("true")`,
  tinyglobby: `import { glob, globSync, escapePath } from "tinyglobby";

    glob(["*.md"])
    globSync(["*.md"])
    escapePath("a[b]")`,
  del: `import { deleteAsync } from "del";

    deleteAsync(["absent"], { dryRun: true })`,
  tempy: `import { temporaryFile, temporaryDirectory } from "tempy";

    temporaryFile()
    temporaryDirectory()`,
  "read-pkg": `import { readPackageSync, parsePackage } from "read-pkg";

    readPackageSync()
    parsePackage({ name: "a", version: "1.0.0" })`,
  cosmiconfig: `import { cosmiconfigSync } from "cosmiconfig";

    cosmiconfigSync("shop").search()
    cosmiconfigSync("shop")`,
  "gray-matter": `import matter from "gray-matter";

    matter("---\\na: 1\\n---\\ntext")
    matter.read("absent.md")`,
  ejs: `import ejs from "ejs";

    ejs.render("<%= a %>", { a: 1 })
    ejs.renderFile("absent.ejs", {})`,
  "graceful-fs": `import fs from "graceful-fs";

    fs.existsSync("absent")`,
  chance: `import Chance from "chance";

    new Chance()`,
  "random-js": `import { Random } from "random-js";

    new Random().integer(1, 6)`,
  "random-words": `import { generate } from "random-words";

    generate(2)`,
  uuidv7: `import { uuidv7, UUID } from "uuidv7";

    uuidv7()
    UUID.parse("0189dcd5-5311-7d40-8db0-9496a2eef37b").toHex()`,
  "typeid-js": `import { typeid } from "typeid-js";

    typeid("user")`,
  "human-id": `import { humanId } from "human-id";

    humanId()`,
  speakeasy: `import speakeasy from "speakeasy";

    speakeasy.totp({ secret: "abc" })
    speakeasy.generateSecret()
    speakeasy.hotp({ secret: "abc", counter: 1 })`,
  tweetnacl: `import nacl from "tweetnacl";

    nacl.randomBytes(8)
    nacl.hash(new Uint8Array(4))`,
  "@noble/hashes": `import { sha256 } from "@noble/hashes/sha2.js";
    import { randomBytes, bytesToHex } from "@noble/hashes/utils.js";

    bytesToHex(sha256(new Uint8Array(4)))
    randomBytes(8)`,
  "timeago.js": `import { format } from "timeago.js";

    format(0)`,
  "chrono-node": `import * as chrono from "chrono-node";

    chrono.parseDate("tomorrow")`,
  "@js-joda/core": `import { LocalDate } from "@js-joda/core";

    LocalDate.now()
    LocalDate.parse("2020-01-02").plusDays(1).toString()`,
  "@js-temporal/polyfill": `import { Temporal } from "@js-temporal/polyfill";

    Temporal.Now.instant()
    Temporal.PlainDate.from("2020-01-02").add({ days: 1 })`,
  "@internationalized/date": `import { today, parseDate } from "@internationalized/date";

    today("UTC")
    parseDate("2020-01-02").add({ days: 1 })`,
  croner: `import { Cron } from "croner";

    new Cron("* * * * *").nextRun()`,
  radash: `import { shuffle, uid, sum, title, sleep, group } from "radash";

    shuffle([1, 2, 3])
    uid(4)
    sleep(5)
    sum([1, 2])
    title("a b")
    group([1, 2], (n) => n % 2)`,
  underscore: `import _ from "underscore";

    _.sample([1, 2, 3])
    _.now()
    _.uniq([1, 1])
    _.escape("<")`,
  "d3-array": `import { shuffle, mean, ticks } from "d3-array";

    shuffle([1, 2, 3])
    mean([1, 2])
    ticks(0, 1, 5)`,
  "simple-statistics": `import { median } from "simple-statistics";

    median([1, 2, 3])`,
  "p-timeout": `import pTimeout from "p-timeout";

    pTimeout(new Promise(() => 0), { milliseconds: 5, message: false })`,
  npmlog: `import log from "npmlog";

    log.info("shop", "open")`,
  "@clack/prompts": `import { intro, log } from "@clack/prompts";

    intro("shop")
    log.info("open")`,
  "cli-table3": `import Table from "cli-table3";

    new Table({ head: ["a"] }).toString()`,
  picocolors: `import pc from "picocolors";

    pc.red("a")`,
  "date-fns-tz": `import { formatInTimeZone } from "date-fns-tz";

    formatInTimeZone(new Date(0), "UTC", "yyyy")`,
  "humanize-duration": `import humanize from "humanize-duration";

    humanize(1000)`,
  filesize: `import { filesize } from "filesize";

    filesize(1000)`,
  xss: `import xss from "xss";

    xss("<b>a</b>")`,
  turndown: `import Turndown from "turndown";

    new Turndown().turndown("<b>a</b>")`,
  "html-to-text": `import { convert } from "html-to-text";

    convert("<b>a</b>")`,
  jmespath: `import { search } from "jmespath";

    search({ a: 1 }, "a")`,
  "jwt-decode": `import { jwtDecode } from "jwt-decode";

    jwtDecode("e30.e30.e30")`,
  tldts: `import { getDomain } from "tldts";

    getDomain("https://a.example.com")`,
  "iconv-lite": `import iconv from "iconv-lite";

    iconv.encode("a", "latin1")`,
  fflate: `import { deflateSync, strToU8 } from "fflate";

    deflateSync(strToU8("a"))`,
  "@msgpack/msgpack": `import { encode } from "@msgpack/msgpack";

    encode({ a: 1 })`,
  "sql-formatter": `import { format } from "sql-formatter";

    format("select 1")`,
  jszip: `import JSZip from "jszip";

    new JSZip()`,
  liquidjs: `import { Liquid } from "liquidjs";
    const engine = new Liquid();

    engine.renderFile("absent")`,
  "node-html-parser": `import { parse } from "node-html-parser";

    parse("<b>a</b>").text`,
  "chroma-js": `import chroma from "chroma-js";

    chroma.random()
    chroma("red").darken().hex()`,
};
