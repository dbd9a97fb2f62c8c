/**
 * The functions of lodash and es-toolkit that change no argument themselves. A new function belongs either here or in
 * the catalog, with `mutates`.
 */
export const LEAVE_ARGUMENTS_ALONE = new Set(
  `add after allKeyed ary assert asyncNoop at attempt attemptAsync before bind bindKey camelCase capitalize
   cartesianProduct castArray ceil chain chunk chunkBy clamp clone cloneDeep cloneDeepWith cloneWith combinations
   compact concat cond conforms conformsTo constant constantCase countBy create curry curryRight debounce deburr
   dedent deepFreeze defaultTo defer deferAsync delay difference differenceBy differenceWith divide drop dropRight
   dropRightWhile dropWhile each eachRight endsWith entries entriesIn eq escape escapeRegExp every filter filterAsync
   find findIndex findKey findLast findLastIndex findLastKey findValue first flatMap flatMapAsync flatMapDeep
   flatMapDepth flatten flattenDeep flattenDepth flattenObject flip floor flow flowRight forEach forEachAsync
   forEachRight forIn forInRight forOwn forOwnRight fromPairs functions functionsIn get groupBy gt gte has hasIn
   hasValue head identity includes indexOf initial inRange intersection intersectionBy intersectionWith invariant
   inverseLerp invert invertBy invoke invokeMap isArguments isArray isArrayBuffer isArrayLike isArrayLikeObject
   isBlob isBoolean isBrowser isBuffer isDate isElement isEmpty isEmptyObject isEqual isEqualWith isError isFile
   isFinite isFunction isInteger isIterable isJSON isJSONArray isJSONObject isJSONValue isLength isMap isMatch
   isMatchWith isNaN isNative isNil isNode isNotNil isNull isNumber isObject isObjectLike isPlainObject isPrimitive
   isPromise isRegExp isSafeInteger isSet isString isSubset isSubsetWith isSymbol isTypedArray isUndefined isWeakMap
   isWeakSet iteratee join kebabCase keyBy keys keysIn last lastIndexOf lerp limitAsync lowerCase lowerFirst lt lte
   map mapAsync mapKeys mapKeysAsync mapValues mapValuesAsync matches matchesProperty max maxBy mean meanBy median
   medianBy memoize method methodOf min minBy multiply negate noConflict noop now nth nthArg omit omitBy once orderBy
   over overArgs overEvery overSome pad padEnd padStart parseInt partial partialRight partition pascalCase percentile
   pick pickBy property propertyOf random randomInt range rangeRight rearg reduce reduceAsync reduceRight reject
   repeat replace rest result retry reverseString round runInContext sample sampleSize sentenceCase serialize shuffle
   size slice snakeCase some sortBy sortedIndex sortedIndexBy sortedIndexOf sortedLastIndex sortedLastIndexBy
   sortedLastIndexOf sortedUniq sortedUniqBy sortKeys split spread startCase startsWith stubArray stubFalse
   stubObject stubString stubTrue subtract sum sumBy tail take takeRight takeRightWhile takeWhile tap template
   throttle thru timeout times toArray toCamelCaseKeys toConstantCaseKeys toDefaulted toFilled toFinite toInteger
   toKebabCaseKeys toLength toLower toMerged toNumber toPairs toPairsIn toPascalCaseKeys toPath toPlainObject
   toSafeInteger toSnakeCaseKeys toString toUpper transform trim trimEnd trimStart truncate unary unescape union
   unionBy unionWith uniq uniqBy uniqueId uniqWith unzip unzipWith upperCase upperFirst values valuesIn windowed
   without withTimeout words wrap xor xorBy xorWith zip zipObject zipObjectDeep zipWith`.split(/\s+/),
);
