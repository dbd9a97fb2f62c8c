// Packages that mostly compute. The format is that of `effects.ts`.
export const UTILITIES: Record<string, string> = {
  hashids: `import Hashids from "hashids";
    const ids = new Hashids("salt");

    ids.encode(1)
    ids.decode("XG")`,
  "js-yaml": `import { load, dump } from "js-yaml";

    load("a: 1")
    dump({ a: 1 })`,
  marked: `import { marked } from "marked";

    marked.parse("# a")
    marked.lexer("# a")`,
  validator: `import validator from "validator";

    validator.isEmail("a@example.com")
    validator.isURL("http://example.com")
    validator.escape("<a>")
    validator.isAfter("2020-01-01")
    validator.isAfter("2020-01-01", "2019-01-01")`,
  ms: `import ms from "ms";

    ms("2 days")
    ms(1000)`,
  slugify: `import slugify from "slugify";

    slugify("a b", { lower: true })`,
  papaparse: `import Papa from "papaparse";

    Papa.parse("a,b", { header: true })
    Papa.unparse([[1, 2]])`,
  "csv-parse": `import { parse } from "csv-parse/sync";

    parse("a,b", { columns: true })`,
  "big.js": `import Big from "big.js";

    new Big("0.1").plus("0.2").toFixed(2)`,
  "decimal.js": `import { Decimal } from "decimal.js";

    new Decimal("0.1").times(3).toString()
    Decimal.random()`,
  "mime-types": `import mime from "mime-types";

    mime.lookup("a.json")
    mime.contentType("html")`,
  minimatch: `import { minimatch } from "minimatch";

    minimatch("a.js", "*.js")`,
  deepmerge: `import merge from "deepmerge";

    merge({ a: 1 }, { b: 2 })`,
  ajv: `import { Ajv } from "ajv";
    const ajv = new Ajv();
    const check = ajv.compile({ type: "string" });

    ajv.validate({ type: "number" }, 1)
    check("a")`,
  joi: `import Joi from "joi";
    const schema = Joi.object({ name: Joi.string().min(1) });

    schema.validate({ name: "a" })
    Joi.number().integer()`,
  yup: `import { object, string } from "yup";
    const schema = object({ name: string().required() });

    schema.validate({ name: "a" })
    schema.isValidSync({ name: "a" })`,
  chalk: `import chalk from "chalk";

    chalk.red("a")
    chalk.bold.hex("#ffffff")("a")`,
  diff: `import { diffLines } from "diff";

    diffLines("a", "b") // incidental: reads the clock for a timeout that is not set`,
  "fuse.js": `import Fuse from "fuse.js";

    new Fuse(["apple", "pear"]).search("aple")`,
  "tailwind-merge": `import { twMerge } from "tailwind-merge";
    import { clsx } from "clsx";

    twMerge(clsx("p-1", { "p-2": true }))`,
  "class-variance-authority": `import { cva } from "class-variance-authority";
    const button = cva("a", { variants: { size: { small: "s" } } });

    button({ size: "small" })`,
  "crypto-js": `import CryptoJS from "crypto-js";

    CryptoJS.SHA256("a").toString()
    CryptoJS.lib.WordArray.random(8)
    CryptoJS.AES.encrypt("a", "phrase")`,
  jose: `import { decodeJwt, base64url, SignJWT, generateSecret } from "jose";

    decodeJwt("e30.e30.e30")
    base64url.encode("a")
    new SignJWT({}).setIssuedAt()
    generateSecret("HS256")`,
  cheerio: `import { load } from "cheerio";

    load("<p>a</p>")("p").text()`,
  handlebars: `import Handlebars from "handlebars";

    Handlebars.compile("{{a}}")({ a: 1 })
    Handlebars.escapeExpression("<a>")`,
  "lru-cache": `import { LRUCache } from "lru-cache";
    const cache = new LRUCache<string, number>({ max: 5 });

    cache.get("a")
    new LRUCache<string, number>({ max: 5 }).set("a", 1)`,
  "fast-xml-parser": `import { XMLParser, XMLBuilder } from "fast-xml-parser";

    new XMLParser().parse("<a>1</a>")
    new XMLBuilder({}).build({ a: 1 })`,
  json5: `import JSON5 from "json5";

    JSON5.parse("{a:1}")
    JSON5.stringify({ a: 1 })`,
  "query-string": `import queryString from "query-string";

    queryString.parse("a=1")
    queryString.stringify({ a: 1 })`,
  "sanitize-html": `import sanitize from "sanitize-html";

    sanitize("<b>a</b>")`,
  "p-limit": `import pLimit from "p-limit";
    const limit = pLimit(1);

    limit(() => 1)
    limit(() => Math.random())`,
};
