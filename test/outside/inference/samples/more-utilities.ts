// More packages that compute. The format is that of `effects.ts`.
export const MORE_UTILITIES: Record<string, string> = {
  "markdown-it": `import MarkdownIt from "markdown-it";
    const md = new MarkdownIt();

    md.render("# a")`,
  "currency.js": `import currency from "currency.js";

    currency(1).add(2).format()`,
  pluralize: `import pluralize from "pluralize";

    pluralize("cat", 2)
    pluralize.singular("cats")`,
  he: `import he from "he";

    he.encode("<")
    he.decode("&lt;")`,
  ini: `import ini from "ini";

    ini.parse("a=1")
    ini.stringify({ a: 1 })`,
  "smol-toml": `import { parse, stringify } from "smol-toml";

    parse("a = 1")
    stringify({ a: 1 })`,
  cookie: `import { parseCookie } from "cookie";

    parseCookie("a=1")`,
  "path-to-regexp": `import { match, compile } from "path-to-regexp";

    match("/:id")("/1")
    compile("/:id")({ id: "1" })`,
  picomatch: `import picomatch from "picomatch";

    picomatch("*.js")("a.js")
    picomatch.isMatch("a.js", "*.js")`,
  "fast-deep-equal": `import equal from "fast-deep-equal";
    import { dequal } from "dequal";

    equal({ a: 1 }, { a: 1 })
    dequal([1], [1])`,
  valibot: `import * as v from "valibot";
    const schema = v.object({ a: v.pipe(v.string(), v.email()) });

    v.safeParse(schema, { a: "a" })
    v.optional(v.number())`,
  superstruct: `import { is, object, string } from "superstruct";

    is({ a: "a" }, object({ a: string() }))`,
  "libphonenumber-js": `import { parsePhoneNumberFromString, isValidPhoneNumber } from "libphonenumber-js";

    parsePhoneNumberFromString("+12133734253")?.formatNational()
    isValidPhoneNumber("+12133734253")`,
  "pretty-bytes": `import prettyBytes from "pretty-bytes";

    prettyBytes(1337)`,
  color: `import Color from "color";

    Color("#ff0000").lighten(0.2).hex()`,
  mustache: `import Mustache from "mustache";

    Mustache.render("{{a}}", { a: 1 })`,
  "object-hash": `import hash from "object-hash";

    hash({ a: 1 })`,
  xml2js: `import { parseStringPromise, Builder } from "xml2js";

    parseStringPromise("<a>1</a>")
    new Builder().buildObject({ a: 1 })`,
  superjson: `import superjson from "superjson";

    superjson.parse(superjson.stringify({ a: 1 }))`,
  numeral: `import numeral from "numeral";

    numeral(1000).format("0,0")`,
  "bignumber.js": `import BigNumber from "bignumber.js";

    new BigNumber("0.1").plus("0.2").toFixed(2)
    BigNumber.random()`,
  "cron-parser": `import { CronExpressionParser } from "cron-parser";

    CronExpressionParser.parse("* * * * *").next()`,
  "ua-parser-js": `import { UAParser } from "ua-parser-js";

    new UAParser("Mozilla/5.0").getBrowser()`,
  pako: `import { deflate } from "pako";

    deflate("a")`,
  "fast-json-patch": `import patch from "fast-json-patch";

    patch.compare({ a: 1 }, { a: 2 })`,
  "ipaddr.js": `import ipaddr from "ipaddr.js";

    ipaddr.parse("10.0.0.1").range()`,
  "p-retry": `import retry from "p-retry";

    retry(() => Math.random())`,
};
