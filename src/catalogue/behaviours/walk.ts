/** Goes through all that a behaviour says. */
import type { Program, Statement, Term } from './program.js';

export type Node = Exclude<Term, number | boolean | null>;

function partsOf(node: Node): Term[] {
  if (node.op === 'call') return node.args;
  if (node.op === 'draw') return [...node.args, ...(node.weights ?? [])];
  return node.op === 'latest' ? [node.back] : [];
}

/** The term itself, if it is more than a constant, and all within it. */
export function nodesIn(term: Term): Node[] {
  const nodes: Node[] = [];
  const visit = (each: Term): void => {
    if (typeof each !== 'object' || each === null) return;
    nodes.push(each);
    partsOf(each).forEach(visit);
  };
  visit(term);
  return nodes;
}

/** These statements and all within them, in the order written. */
export function statementsIn(block: readonly Statement[]): Statement[] {
  return block.flatMap((statement) => {
    if (statement.do === 'if') return [statement, ...statementsIn(statement.then), ...statementsIn(statement.else)];
    return statement.do === 'repeat' ? [statement, ...statementsIn(statement.body)] : [statement];
  });
}

/** The terms of a statement's own line. */
export function termsOf(statement: Statement): Term[] {
  if (statement.do === 'command') return Object.values(statement.args);
  return [statement.do === 'if' ? statement.test : statement.do === 'repeat' ? statement.count : statement.value];
}

export function allStatements({ handlers }: Program): Statement[] {
  return Object.values(handlers).flatMap(statementsIn);
}

/** The names of the operations that its handlers use. */
export function operationsIn(program: Program): Set<string> {
  const nodes = allStatements(program).flatMap(termsOf).flatMap(nodesIn);
  return new Set(nodes.flatMap((node) => (node.op === 'call' ? [node.name] : [])));
}
