// A clone tests what sort of value it has, and shares only what it cannot go into. Values carry no types or tags by
// which to tell those leaves from the rest, so what a clone shares is left unknown.
import ts from "typescript";
import { isPlace } from "../logic/places.ts";
import { caseTest, fixedness, questionsIn, readTest, type Question, type Test } from "../logic/tests.ts";
import { atomsWithin, isObj, isRef, OPAQUE, unionOf, type Atom, type Root, type Value } from "../model/values.ts";
import { unwrap, walk } from "../syntax/expressions.ts";
import { isFunctionNode, type FunctionNode } from "../syntax/functions.ts";
import { elementsOf } from "./heap.ts";
import type { Run } from "./run.ts";

const isArgument = (atom: Atom): boolean => isRef(atom) && atom.root.kind === "parameter" && !atom.parent;

const asksOfPlace = ({ arguments: [first, second] }: ts.CallExpression): boolean =>
  !!first && !second && isPlace(first);

const isSortTest = ({ kind, node }: Question): boolean =>
  kind === "typeof" || kind === "instanceof" || (kind === "truthy" && ts.isCallExpression(node) && asksOfPlace(node));

const isTagTest = (question: Question): boolean =>
  question.kind === "property" || (question.kind === "equals" && fixedness(question.operand) > 0);

function questionsOf(code: FunctionNode): Question[] {
  const tests: Test[] = [];
  walk(code.body, (node) => {
    if (ts.isIfStatement(node)) tests.push(readTest(node.expression));
    else if (ts.isConditionalExpression(node)) tests.push(readTest(node.condition));
    else if (ts.isCaseClause(node)) tests.push(caseTest(node));
    return true;
  });
  return tests.flatMap(questionsIn);
}

/** Whether it copies values of several sorts, and as a last resort gives back a name. */
function copiesBySort({ body }: FunctionNode, result: Value): boolean {
  const last = ts.isBlock(body) ? body.statements.at(-1) : undefined;
  const givesName = last && ts.isReturnStatement(last) && last.expression && ts.isIdentifier(unwrap(last.expression));
  return givesName === true && new Set(result.filter(isObj).map(({ shape }) => shape.type)).size > 1;
}

/** Whether it builds a new object for what it is given, or for each element, and passes none of them on as it is. */
function rebuildsAll(run: Run, result: Value): boolean {
  const elements = elementsOf(
    run,
    result.filter((atom) => isObj(atom) && atom.shape.type === "Array"),
  );
  return [...result, ...elements].every((atom) => !isRef(atom) || !atom.isSymbolic);
}

/** The parameters of which a value holds a part. */
function sharedRootsOf(result: Value): Set<Root> {
  const refs = [...atomsWithin(result)].filter(isRef);
  return new Set(refs.flatMap(({ root }) => (root.kind === "parameter" ? root : [])));
}

/** The result of the function that a run has walked, less what it shares if it is a clone. */
export function withoutLeaves(run: Run, result: Value): Value {
  const { unit, facts } = run;
  if (!isFunctionNode(unit) || !result.some(isObj)) return result;
  const isRecursive = facts.restsOn.has(unit) || (run.engine.solver.isInCycle && result.some(isArgument));
  if (!isRecursive && !(result.some(isArgument) && copiesBySort(unit, result))) return result;
  const questions = questionsOf(unit);
  const testsSort = questions.some(isSortTest);
  const kept = testsSort ? unionOf(result, (atom) => (isArgument(atom) ? OPAQUE : [atom])) : result;
  const goesBySort = isRecursive && (testsSort || questions.some(isTagTest));
  // A merge has two sources, and shares whatever only one of them has.
  return goesBySort && rebuildsAll(run, kept) && sharedRootsOf(kept).size === 1 ? OPAQUE : kept;
}
