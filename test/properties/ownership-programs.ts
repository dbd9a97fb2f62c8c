import fc from "fast-check";

/**
 * Small functions over a `Box`, built from copies, aliases, calls and writes. `choose(n)` stands for a value that is
 * known only at run time: the test runs a program with every sequence of answers.
 */
export const TYPES = `
  export interface Leaf { n: number }
  export type Leaves = Leaf[];
  export interface Box { n: number; leaf: Leaf; leaves: Leaves }
  export type Choose = (n: number) => number;`;

type Kind = "Box" | "Leaf" | "Leaves";

/** In a form, `$Box` is a variable of that type. A form is what it evaluates to, or `void`, and its code. */
type Form = readonly [result: Kind | "void", code: string];

const ALIASES: Form[] = [
  ["Box", "$Box"],
  ["Box", "choose(2) ? $Box : $Box"],
  ["Box", "({ held: $Box }).held"],
  ["Leaf", "$Box.leaf"],
  ["Leaf", "(({ leaf }) => leaf)($Box)"],
  ["Leaf", "$Leaves[choose($=.length)]"],
  ["Leaf", "$Leaves.at(choose($=.length))!"],
  ["Leaf", "[$Leaf, $Leaf][1]"],
  ["Leaf", "new Map([[0, $Leaf]]).get(0)!"],
  ["Leaf", "(choose(2) ? $Leaf : undefined) ?? $Leaf"],
  ["Leaves", "$Box.leaves"],
];

const COPIES: Form[] = [
  ["Box", "{ ...$Box }"],
  ["Box", "{ ...$Box, leaf: $Leaf }"],
  ["Box", "{ ...$Box, leaves: [...$=.leaves] }"],
  ["Box", "Object.assign({}, $Box)"],
  ["Box", "structuredClone($Box)"],
  ["Box", "{ n: 0, leaf: $Leaf, leaves: $Leaves }"],
  ["Leaf", "{ ...$Leaf }"],
  ["Leaf", "{ n: $Box.n }"],
  ["Leaves", "[$Leaf, $Leaf]"],
  ["Leaves", "[...$Leaves, $Leaf]"],
  ["Leaves", "$Leaves.slice()"],
  ["Leaves", "$Leaves.concat($Leaves)"],
  ["Leaves", "$Leaves.filter((each) => each.n >= 0)"],
  ["Leaves", "$Leaves.map((each) => each)"],
  ["Leaves", "$Leaves.map((each) => ({ ...each }))"],
  ["Leaves", "Array.from(new Set($Leaves))"],
];

const WRITES: Form[] = [
  ["void", "$Box.n++"],
  ["void", "$Box.leaf.n += 1"],
  ["void", "$Box.leaf = $Leaf"],
  ["void", "$Box.leaves = $Leaves"],
  ["void", "$Box.leaves.push($Leaf)"],
  ["void", "$Leaf.n++"],
  ["void", "Object.assign($Leaf, { n: 9 })"],
  ["void", "$Leaves.push($Leaf)"],
  ["void", "$Leaves[choose($=.length)] = $Leaf"],
  ["void", "$Leaves.forEach((each) => each.n++)"],
  ["void", "for (const each of $Leaves) each.n++"],
];

const VALUES = [...ALIASES, ...COPIES];

/** Where a form is evaluated. From "local function" on, it is wrapped in a function of its operands. */
const PLACES = [
  "inline",
  "inline",
  "closure",
  "local function",
  "same file",
  "other file",
  "recursion",
  "mutual recursion",
] as const;

/**
 * A function that gets to its form only by calling itself, or its partner, with two operands of one type swapped each
 * time. `turns` makes both ways happen.
 */
function recursive(name: string, kinds: Kind[], result: string, body: string, isMutual: boolean): string {
  const parameters = kinds.map((kind, at) => `p${at}: ${kind}, `).join("");
  const head = (own: string) => `function ${own}(${parameters}choose: Choose, turns = 0): ${result}`;
  const names = kinds.map((_, at) => `p${at}`);
  const swapped = kinds[0] === kinds[1] ? names.toReversed() : names;
  const partner = isMutual ? `${name}_back` : name;
  const again = `if (turns < 1 && choose(2)) return ${partner}(${swapped.join(", ")}, choose, turns + 1);`;
  const forwarder = `${head(partner)} { return ${name}(${names.join(", ")}, choose, turns); }`;
  return `${head(name)} { ${again} ${body} } ${isMutual ? forwarder : ""} `;
}

/** How many variables of a type to skip, from the newest: operands tend to build on each other. */
const age = fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 2);

const operation = (forms: Form[]) =>
  fc.record({
    form: fc.constantFrom(...forms),
    place: fc.constantFrom(...PLACES),
    operands: fc.array(age, { minLength: 2, maxLength: 2 }),
    /** Which earlier variable a value is assigned to, if not to a new one. */
    target: fc.option(age, { freq: 2 }),
    isConditional: fc.constantFrom(false, false, false, true),
  });

const copyOf = (kind: Kind) =>
  operation(COPIES.filter(([result]) => result === kind)).map((step) => ({ ...step, target: null }));

// Starting with copies keeps most writes off the input, which is where a false report could show.
const steps = fc.tuple(
  fc.tuple(copyOf("Leaf"), copyOf("Leaves"), copyOf("Box")),
  fc.array(fc.oneof({ arbitrary: operation(VALUES), weight: 3 }, operation(WRITES)), { maxLength: 6, size: "max" }),
  operation(WRITES),
);

/** Names that end in `_ID` are made unique when programs are put in one file. */
export interface Program {
  body: string;
  sameFile: string;
  otherFile: string;
}

export const programs: fc.Arbitrary<Program> = fc.noBias(steps).map(([copies, middle, last]) => {
  const variables: Record<Kind, string[]> = { Box: ["box"], Leaf: ["leaf"], Leaves: ["leaves"] };
  const pick = (kind: Kind, skip: number) => variables[kind][Math.min(skip, variables[kind].length - 1)]!;
  const program = { body: "let { leaf, leaves } = box;", sameFile: "", otherFile: "" };

  [...copies, ...middle, last].forEach(
    ({ form: [result, template], place, operands, target, isConditional }, index) => {
      const kinds = [...template.matchAll(/\$(\w+)/g)].map(([, kind]) => kind as Kind);
      const args = kinds.map((kind, at) => pick(kind, operands[at]!));
      const filled = (names: string[]) => {
        let at = 0;
        const code = template.replace(/\$(\w+|=)/g, (hole) => names[hole === "$=" ? 0 : at++]!);
        return result === "void" ? code : `(${code})`;
      };
      const block = (names: string[]) => `{ ${result === "void" ? "" : "return "}${filled(names)}; }`;

      let code = filled(args);
      const name = `step${index}_ID`;
      if (place === "closure") {
        program.body += ` const ${name} = (): ${result} => ${block(args)};`;
        code = `${name}()`;
      } else if (place !== "inline") {
        const parameters = kinds.map((kind, at) => `p${at}: ${kind}, `).join("");
        const helper = `function ${name}(${parameters}choose: Choose): ${result} ${block(["p0", "p1"])}`;
        if (place === "local function") program.body += ` ${helper}`;
        if (place === "same file") program.sameFile += `${helper} `;
        if (place === "other file") program.otherFile += `export ${helper} `;
        const isMutual = place === "mutual recursion";
        if (isMutual || place === "recursion")
          program.sameFile += recursive(name, kinds, result, block(["p0", "p1"]), isMutual);
        code = `${place === "other file" ? "other." : ""}${name}${isMutual ? "_back" : ""}(${args.join(", ")}, choose)`;
      }

      const guard = isConditional ? "if (choose(2)) " : "";
      if (result === "void") program.body += ` ${guard}${code};`;
      else if (target !== null) program.body += ` ${guard}${pick(result, target)} = ${code};`;
      else {
        program.body += ` let v${index}: ${result} = ${code};`;
        variables[result].unshift(`v${index}`);
      }
    },
  );
  return program;
});
