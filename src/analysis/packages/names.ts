// The guesses that go by the name of a package's function. They match whole words, and `npm run judge` measures them.
const wordsOf = (name: string): string[] =>
  name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g)?.map((word) => word.toLowerCase()) ?? [];

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));
const startsWithOneOf = (words: ReadonlySet<string>, name: string): boolean => words.has(wordsOf(name)[0] ?? "");
const hasOneOf = (words: ReadonlySet<string>, name: string): boolean => wordsOf(name).some((word) => words.has(word));

const TRANSFORMATIONS = setOf(
  `format parse render compile transform minify optimize process stringify validate convert encode decode hash compare
   verify deflate inflate zip unzip gzip gunzip compress decompress`,
);
const FILES = setOf("file files filename filenames filepath");
const READINGS = setOf("get find list read load fetch count exists has is head search describe retrieve select stat");
const QUERIES = setOf("all get run exec execute query iterate pragma put del");
const GETTERS = setOf("get has is query match matches index to");
const WARNINGS = setOf("warn warns warning warnings deprecate deprecated deprecation deprecations");
const GENERATORS = setOf("random genrand prng");
const NUMBERS = setOf("u uint int f float double");

/** Works on the text that it is given, though its package can load files too. */
export const isTransformation = (name: string): boolean =>
  startsWithOneOf(TRANSFORMATIONS, name) && !hasOneOf(FILES, name);

export const isReading = (name: string): boolean => startsWithOneOf(READINGS, name);

/** A method of an embedded database. */
export const isQuery = (name: string): boolean => QUERIES.has(name);

/** A method of the DOM that changes nothing. */
export const isGetter = (name: string): boolean => startsWithOneOf(GETTERS, name);

export const isWarning = (name: string): boolean => hasOneOf(WARNINGS, name);

/** Steps a generator of random values on: `random`, `genrand_int32`, `nextFloat`. */
export function isGenerator(name: string): boolean {
  const [first, second = ""] = wordsOf(name);
  return hasOneOf(GENERATORS, name) || (first === "next" && NUMBERS.has(second));
}
