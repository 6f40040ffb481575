// Reads the transactions of a counterexample off linearize's certificate for a query of the Solidity compiler.

/** @typedef {import('./syntax.js').Node} Node */
/** @typedef {any} Sexp a word, or an array of these */
/** @typedef {{name: string, args: Sexp[], from: string[], line: Sexp[]}} Step */

/**
 * The S-expressions of a text, as nested arrays of words.
 * @param {string} text
 * @returns {Sexp[]}
 */
function parse(text) {
  /** @type {Sexp[][]} */
  const open = [[]];
  for (const [token] of text.matchAll(/;.*|\|[^|]*\||"[^"]*"|[()]|[^\s()]+/g)) {
    if (token === '(') open.push([]);
    else if (token === ')') open[open.length - 2].push(open.pop());
    else if (token[0] !== ';') open[open.length - 1].push(token.replace(/^\|(.*)\|$/s, '$1'));
  }
  return open[0];
}

/** @type {(term: Sexp, scope: Map<string, Sexp>) => Sexp} */
function expand(term, scope) {
  if (!Array.isArray(term)) return scope.get(term) || term;
  if (term[0] !== 'let') return term.map(part => expand(part, scope));
  return expand(term[2], new Map([...scope, ...term[1].map((/** @type {Sexp} */ [name, value]) => [name, expand(value, scope)])]));
}

/** @type {(array: Sexp, index: number) => Sexp} */
function cell(array, index) {
  if (array[0] !== 'store') return array[1];
  return array[2] === String(index) ? array[3] : cell(array[1], index);
}

/**
 * An array of Solidity is a pair of its cells and its length.
 * @param {Sexp} value
 * @returns {string}
 */
function show(value, type = '') {
  if (!Array.isArray(value)) return /^(address|contract)/.test(type) && /^\d+$/.test(value) ? '0x' + BigInt(value).toString(16) : value;
  if (value[0] === '-') return '-' + value[1];
  if (value[0] === 'store' || Array.isArray(value[0])) return '...';
  if (!/^(bytes|string)|\]/.test(type) || !/^\d+$/.test(value[2])) return `{${value.slice(1).map(field => show(field)).join(', ')}}`;
  const shown = Math.min(Number(value[2]), 32);
  const cells = Array.from({ length: shown }, (_, index) => show(cell(value[1], index)));
  return `[${cells.concat(shown < Number(value[2]) ? [`... ${value[2]} in all`] : []).join(', ')}]`;
}

/**
 * A line for each call from outside, the first first. Calls that re-enter the contract are indented.
 * A summary has the arguments: error, this, abi, crypto, tx, the state, the state variables, the parameters.
 * @param {string} query
 * @param {string} certificate
 * @param {Map<number, Node>} nodes
 * @returns {string[]}
 */
function transactions(query, certificate, nodes) {
  const commands = parse(query);
  const fields = commands.find(command => command[0] === 'declare-datatypes' && command[1][0][0] === 'tx_type')[2][0][0]
    .map((/** @type {Sexp} */ field) => field[0]);
  /** @type {Map<string, Step>} */
  const steps = new Map(parse(certificate).filter(line => line[0] === 'step' || line[0] === 'repeat').map(line => {
    const atom = [expand(line[2], new Map())].flat();
    return [line[1], { name: atom[0], args: atom.slice(1), from: line.includes(':from') ? line[line.indexOf(':from') + 1] : [], line }];
  }));

  /** @param {Step} summary */
  function call(summary) {
    const ids = summary.name.match(/\d+/g) || [];
    const contract = ids[ids.length - 1];
    const deploying = summary.name.startsWith('summary_constructor');
    const callee = deploying
      ? (nodes.get(Number(contract))?.nodes || []).find((/** @type {Node} */ node) => node.kind === 'constructor')
      : nodes.get(Number(ids[ids.length - 2]));
    const state = commands.find(command => command[0] === 'declare-fun' && new RegExp(`^interface_.*_${contract}$`).test(command[1]));
    const first = 6 + (state ? state[2].length - 4 : 0);
    const parameters = (callee && callee.parameters ? callee.parameters.parameters : [])
      .map((/** @type {Node} */ parameter, /** @type {number} */ i) => `${parameter.name || '_'}: ${show(summary.args[first + i], parameter.typeDescriptions.typeString)}`);
    const message = (/** @type {string} */ field) => summary.args[4][fields.indexOf('msg.' + field)];
    return `${deploying ? 'constructor' : callee.name || callee.kind}(${parameters.join(', ')}) from ${show(message('sender'), 'address')}`
      + (message('value') === '0' ? '' : ` with value ${show(message('value'))}`);
  }

  /** @type {(step: Step, indent: string) => string[]} */
  function walk(step, indent) {
    const premises = step.from.flatMap(number => steps.get(number) || []);
    const outer = /^(nondet_)?interface_|^error_target_/.test(step.name) && step.line[0] === 'step';
    const calls = premises.filter(premise => outer && premise.name.startsWith('summary_'));
    return [
      ...premises.filter(premise => !calls.includes(premise)).flatMap(premise => walk(premise, indent)),
      ...(step.line[0] === 'repeat' ? [`${indent}... ${step.line[step.line.indexOf(':times') + 1]} rounds of a loop`] : []),
      ...calls.flatMap(summary => [indent + call(summary), ...walk(summary, indent + '    ')]),
    ];
  }

  return walk([...steps.values()][steps.size - 1], '');
}

module.exports = { transactions };
