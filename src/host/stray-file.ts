import type { ParserOptions } from "@typescript-eslint/parser";
import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { isFromOurCompiler } from "./compiler/identity.ts";
import { stockParser, type ParseResult } from "./compiler/stock-parser.ts";
import { configsFor, impliedConfigFor } from "./programs/configs.ts";

const strayFiles = new WeakSet<ts.SourceFile>();

/** Whether no tsconfig includes the file. */
export function isStray(source: ts.SourceFile): boolean {
  return strayFiles.has(source);
}

function programAround(source: ts.SourceFile): ts.Program {
  const [nearest = impliedConfigFor(source.fileName)] = configsFor(source.fileName);
  const options = { ...nearest.parsed.options, allowJs: true };
  const disk = ts.createCompilerHost(options, true);
  const getSourceFile: ts.CompilerHost["getSourceFile"] = (name, ...rest) =>
    name === source.fileName ? source : disk.getSourceFile(name, ...rest);
  return ts.createProgram([source.fileName], options, { ...disk, getSourceFile });
}

/**
 * Parses a file that no tsconfig includes. This plugin's rules do not check it. Other plugins' typed rules would end
 * the whole run if they found no program, so one is built around the file when one of them asks.
 */
export function parseStrayFile(code: string, options: ParserOptions): ParseResult {
  const { parseForESLint, withoutProjectParserOptions } = stockParser();
  const untyped = { ...withoutProjectParserOptions(options), programs: null, jsDocParsingMode: "all" } as const;
  const result = parseForESLint(code, untyped);
  const nodes = result.services.esTreeNodeToTSNodeMap;
  const source = nodes.get(result.ast);
  if (!isFromOurCompiler(source)) return result;
  strayFiles.add(source);

  let built: ts.Program | undefined;
  const program = (): ts.Program => (built ??= programAround(source));
  const checker = (): ts.TypeChecker => program().getTypeChecker();
  const services = {
    ...result.services,
    get program(): ts.Program {
      return program();
    },
    getContextualType: (node: TSESTree.Node) => checker().getContextualType(nodes.get(node) as ts.Expression),
    getResolvedSignature: (node: TSESTree.CallExpression | TSESTree.NewExpression) =>
      checker().getResolvedSignature(nodes.get(node)),
    getSymbolAtLocation: (node: TSESTree.Node) => checker().getSymbolAtLocation(nodes.get(node)),
    getTypeAtLocation: (node: TSESTree.Node) => checker().getTypeAtLocation(nodes.get(node)),
    getTypeFromTypeNode: (node: TSESTree.Node) => checker().getTypeFromTypeNode(nodes.get(node) as ts.TypeNode),
    getTypeOfSymbolAtLocation: (symbol: ts.Symbol, node: TSESTree.Node) =>
      checker().getTypeOfSymbolAtLocation(symbol, nodes.get(node)),
  };
  return { ...result, services };
}
