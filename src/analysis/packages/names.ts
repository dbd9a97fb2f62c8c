// The guesses that go by the name of a package's function. They match whole words, and `npm run judge` measures them.
import { Vocabulary, wordsIn } from "../../catalog/conventions.ts";

const TRANSFORMATIONS = new Vocabulary(
  `format parse render compile transform minify optimize process stringify validate convert encode decode hash compare
   verify deflate inflate zip unzip gzip gunzip compress decompress`,
);
const FILES = new Vocabulary("file files filename filenames filepath");
const READINGS = new Vocabulary(
  "get find list read load fetch count exists has is head search describe retrieve select stat",
);
const QUERIES = new Vocabulary("all get run exec execute query iterate pragma put del");
const GETTERS = new Vocabulary("get has is query match matches index to");
const WARNINGS = new Vocabulary("warn warns warning warnings deprecate deprecated deprecation deprecations");
const GENERATORS = new Vocabulary("random genrand prng");
const NUMBERS = new Vocabulary("u uint int f float double");

/** Works on the text that it is given, though its package can load files too. */
export const isTransformation = (name: string): boolean => TRANSFORMATIONS.starts(name) && !FILES.occursIn(name);

export const isReading = (name: string): boolean => READINGS.starts(name);

/** A method of an embedded database. */
export const isQuery = (name: string): boolean => QUERIES.is(name);

/** A method of the DOM that changes nothing. */
export const isGetter = (name: string): boolean => GETTERS.starts(name);

export const isWarning = (name: string): boolean => WARNINGS.occursIn(name);

/** Steps a generator of random values on: `random`, `genrand_int32`, `nextFloat`. */
export function isGenerator(name: string): boolean {
  const [first, second = ""] = wordsIn(name);
  return GENERATORS.occursIn(name) || (first === "next" && NUMBERS.is(second));
}
