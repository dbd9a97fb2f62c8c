const COMMON = `  -c, --config <file>       Use this ESLint config in place of eslint.config.*
  -h, --help                Show this help`;

export const HELP = {
  purity: `Usage: purity <command> [options]

Shows what the functions of a TypeScript project really do. It reads the
project's ESLint config, so it agrees with the rules of eslint-plugin-purity.

Commands:
  explain <file:line | file#name>   One function's effects, as a tree of paths
  report [paths]                    The share of pure functions, and what to move first

Options:
  -h, --help      Show this help; \`purity <command> --help\` shows a command's options
  -v, --version   Show the version

Examples:
  purity explain src/cart.ts#total
  purity report src --min-pure 90
  purity report --format html --output-file purity.html

Exit codes: 0 clean, 1 findings, 2 could not run.
`,

  explain: `Usage: purity explain <file:line | file#name> [options]

Shows a function's effects as a tree of paths to their sources, and the calls
that could not be resolved.

Options:
${COMMON}

Examples:
  purity explain src/cart.ts:42         The innermost function at that line
  purity explain src/cart.ts#total      A function, by name
  purity explain src/cart.ts#Cart.add   A method; #Cart is the constructor

Exit codes: 0 explained, whatever the verdict; 2 could not run.
`,

  report: `Usage: purity report [paths] [options]

Shows the share of pure, impure and unknown functions by folder, and the effect
sources that taint the most functions. Paths are files, folders or globs, as for
ESLint; the default is the working directory.

Options:
  -f, --format <format>     text, json or html; by default text, or as -o ends
  -o, --output-file <file>  Write the report to a file
      --min-pure <percent>  Fail if a smaller share of the functions is pure (0 to 100)
      --top <count>         How many effect sources to show in text and html (10)
${COMMON}

Exit codes: 0 clean; 1 below --min-pure, or a file could not be checked;
2 could not run.
`,
} as const;
