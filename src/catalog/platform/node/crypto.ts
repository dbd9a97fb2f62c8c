import { COMPUTES, each, table, writes } from "../../behaviours.ts";
import { checking, typed, where } from "../../conditions.ts";
import { arg, DEEP_FRESH, RECEIVER } from "../../flows.ts";
import type { Behaviour, ModuleTable, TypeTable } from "../../types.ts";
import { CALLS_LATER, CREATES_DATA, observes, PARSES } from "../common.ts";
import { FILLS_RANDOMLY } from "../web/world.ts";

const RANDOM: Behaviour = { ...observes("random"), returns: DEEP_FRESH };
/** Many of these validate their input, or answer through a callback. */
const DERIVES: Behaviour = { ...PARSES, calls: CALLS_LATER };
/** Feeding a digest is like stepping an iterator. */
const FEEDS: Behaviour = { returns: RECEIVER, acts: true };

export const CRYPTO: ModuleTable = {
  functions: table<Behaviour>(
    each("getCipherInfo getCiphers getCurves getHashes", CREATES_DATA),
    each("createHash createHmac createSign createVerify hash", checking(CREATES_DATA, arg(0))),
    each("argon2 argon2Sync createDiffieHellmanGroup decapsulate", DERIVES),
    each(
      `checkPrime checkPrimeSync createCipher createCipheriv createDecipher createDecipheriv createECDH createPrivateKey
       createPublicKey createSecretKey diffieHellman getDiffieHellman hkdf hkdfSync pbkdf2 pbkdf2Sync privateDecrypt
       privateEncrypt publicDecrypt scrypt scryptSync verify`,
      DERIVES,
    ),
    each("getRandomValues randomFillSync", FILLS_RANDOMLY),
    each("setEngine setFips", writes("process")),
    each("getFips secureHeapUsed", observes("process")),
    // Its padding is random.
    { publicEncrypt: RANDOM },
    // Whether a signature is random depends on the key.
    { sign: { ...DERIVES, assumed: true } },
    // A number is the length of a prime to be found.
    { createDiffieHellman: { ...RANDOM, cases: [where(typed(arg(0), /^(?!number$|any$)/), PARSES)] } },
    { randomFill: { ...FILLS_RANDOMLY, calls: CALLS_LATER }, timingSafeEqual: COMPUTES },
  ),
  otherFunctions: RANDOM,
  types: table<TypeTable>(
    each("Hash Hmac", { functions: { update: FEEDS, digest: CREATES_DATA }, otherFunctions: PARSES }),
    each("Sign Verify", { functions: { update: FEEDS }, otherFunctions: PARSES }),
    each("DiffieHellman ECDH", { functions: { generateKeys: { ...RANDOM, mutates: [{ target: RECEIVER }] } } }),
  ),
  // Ciphers, keys and certificates compute from what they were given.
  otherTypes: { construct: PARSES, otherFunctions: PARSES, statics: { otherFunctions: PARSES } },
};
