// The compiler's clauses run on past a revert with a custom error, and past one in assembly. A plain revert() ends
// the same runs, and they model that. The data of a revert reaches only a catch, which they leave open anyway.
const { nodesOf, spanOf } = require('./syntax.js');

/** @typedef {import('./syntax.js').Node} Node */
/** @typedef {{start: number, end: number, text: string}} Edit */

/**
 * Arguments that call a function are still evaluated, as it may hold an assertion.
 * @param {Node} statement
 * @param {string} bytes
 * @returns {Edit}
 */
function withoutCustomError(statement, bytes) {
  const calls = statement.errorCall.arguments
    .filter((/** @type {Node} */ argument) => nodesOf(argument).some(node => node.kind === 'functionCall' || node.function))
    .map((/** @type {Node} */ argument) => bytes.slice(...spanOf(argument)) + ';');
  const [start] = spanOf(statement);
  const [, end] = spanOf(statement.errorCall);
  const semicolon = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*;/y;
  semicolon.lastIndex = end;
  if (!calls.length || !semicolon.test(bytes)) return { start, end, text: 'revert()' };
  // The braces may take the blank before the statement.
  return { start: /[ \t]/.test(bytes[start - 1]) ? start - 1 : start, end: semicolon.lastIndex, text: `{${calls.join('')}revert();}` };
}

/**
 * Whether a block of assembly can only revert.
 * @param {Node} assembly
 */
function alwaysReverts(assembly) {
  const calls = (/** @type {unknown} */ tree, /** @type {string[]} */ names) =>
    nodesOf(tree).some(node => node.nodeType === 'YulFunctionCall' && names.includes(node.functionName.name));
  const last = assembly.AST.statements.at(-1);
  // A call may come back into the contract, and meet an assertion there.
  const leaving = ['return', 'stop', 'selfdestruct', 'call', 'callcode', 'delegatecall', 'staticcall', 'create', 'create2'];
  return last?.nodeType === 'YulExpressionStatement' && last.expression.functionName.name === 'revert' && !calls(assembly.AST, leaving);
}

/**
 * An equivalent source with plain reverts, in which all else keeps its byte offset. It comes with the offsets of the
 * reverts for which there is no room.
 * @param {string} source
 * @param {Node} tree
 * @returns {{text: string, left: number[]}}
 */
function withPlainReverts(source, tree) {
  const bytes = Buffer.from(source).toString('latin1');
  /** @type {Edit[]} */
  const edits = nodesOf(tree).flatMap(node => {
    if (node.nodeType === 'RevertStatement') return [withoutCustomError(node, bytes)];
    if (node.nodeType !== 'InlineAssembly' || !alwaysReverts(node)) return [];
    const [start, end] = spanOf(node);
    return [{ start, end, text: 'revert();' }];
  });
  const fits = (/** @type {Edit} */ edit) => edit.text.length <= edit.end - edit.start;
  const result = Buffer.from(source);
  for (const { start, end, text } of edits.filter(fits))
    result.write(text + bytes.slice(start + text.length, end).replace(/[^\r\n]/g, ' '), start, 'latin1');
  return { text: result.toString(), left: edits.filter(edit => !fits(edit)).map(edit => edit.start) };
}

module.exports = { withPlainReverts };
