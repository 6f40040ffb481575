// The compiler's syntax trees.

/** @typedef {Record<string, any>} Node */

/**
 * A tree and all that is below it.
 * @param {unknown} tree
 * @returns {Node[]}
 */
function nodesOf(tree) {
  return tree && typeof tree === 'object' ? [tree, ...Object.values(tree).flatMap(nodesOf)] : [];
}

/**
 * The offsets of a node's first byte, and of the one after its last.
 * @param {Node} node
 * @returns {[number, number]}
 */
function spanOf(node) {
  const [start, length] = node.src.split(':').map(Number);
  return [start, start + length];
}

module.exports = { nodesOf, spanOf };
