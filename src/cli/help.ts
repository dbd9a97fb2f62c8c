const COMMON = `  -c, --config <file>       Use this ESLint or oxlint config, and not the nearest
  -h, --help                Show this help`;

export const HELP = {
  purity: `Usage: purity <command> [options]

Shows what the functions of a TypeScript project really do. It reads the
linter's config, if there is one, so it agrees with eslint-plugin-purity.

Commands:
  init                              Write a first config, with boundaries that fit the project
  diff <base>                       What a change does to the effects; fails on new faults only
  fix [paths]                       Pass the clock, random values and the environment in, across files
  explain <file:line | file#name>   One function's effects, as a tree of paths
  report [paths]                    The share of pure functions, and what to move first

Options:
  -h, --help      Show this help; \`purity <command> --help\` shows a command's options
  -v, --version   Show the version

Examples:
  purity init --preset recommended
  purity init --layers
  purity diff main...HEAD
  purity fix src/due.ts:12 --dry-run
  purity explain src/cart.ts#total
  purity report src --min-pure 90
  purity report --format html --output-file purity.html

Exit codes: 0 clean, 1 findings, 2 could not run.
`,

  init: `Usage: purity init [options]

Reads the project in this folder, proposes its boundaries and writes a first
ESLint config. Where ESLint or oxlint has one, it prints the lines to add instead.

Options:
      --preset <name>       incremental (the default), recommended or strict;
                            contracts is added to each
      --layers              Propose layers, each with the effects that it has today;
                            the preset is then recommended, or strict
      --dry-run             Print the config, and write nothing
  -h, --help                Show this help

Exit codes: 0 done, however many reports are left; 2 could not run.
`,

  diff: `Usage: purity diff <base> [options]

Lists the functions that gained or lost an effect, or have a new source of one,
once for each cause. It compares the working tree, from this folder down, with
a git revision or a saved JSON report. Old faults do not fail it.

Options:
  -f, --format <format>     text, markdown or json; by default text, or as -o ends
  -o, --output-file <file>  Write the list to a file
${COMMON}

Examples:
  purity diff HEAD                    What is not committed yet
  purity diff main...HEAD             All since this branch left main
  purity diff HEAD^ -o purity.md      For a pull request or a job's summary
  purity diff before.json             Since \`purity report -o before.json\`

Exit codes: 0 nothing new is forbidden; 1 a new forbidden effect, or a new
report of any purity rule; 2 could not run.
`,

  fix: `Usage: purity fix [path[:line] ...] [options]

Moves each reported reading of the clock, a random value or the environment out
to the nearest callers that may have it, by a new parameter on each function
between. It compiles the result first, and writes all files or none. A chain
with a use that it cannot mend is left alone, with the reason.

Options:
      --kind <kinds>        Only these: time, random, process (or env); with --tag, any
      --tag                 Write the narrowest true @impure tags instead
      --dry-run             Print a patch, and write nothing
${COMMON}

Examples:
  purity fix                          All that can be passed in
  purity fix src/due.ts:12            The report on that line, with its callers
  purity fix --kind time,random --dry-run
  purity fix src/mail.ts --tag

Exit codes: 0 done; 1 something was left alone, or a file could not be checked;
2 could not run, and no file was written.
`,

  explain: `Usage: purity explain <file:line | file#name> [options]

Shows a function's effects as a tree of paths to their sources, what it reaches
through ports or defers, its layer, and the calls that could not be resolved.

Options:
${COMMON}

Examples:
  purity explain src/cart.ts:42         The innermost function at that line
  purity explain src/cart.ts#total      A function, by name
  purity explain src/cart.ts#Cart.add   A method; #Cart is the constructor

Exit codes: 0 explained, whatever the verdict; 2 could not run.
`,

  report: `Usage: purity report [paths] [options]

Shows the share of pure, impure and unknown functions by folder and by layer,
and the effect sources that taint the most functions. Those that are pure given
their ports are counted apart, and are pure for --min-pure. Paths are files,
folders or globs, as for ESLint; the default is the working directory.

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
