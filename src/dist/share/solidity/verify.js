// Usage: node verify.js [--eld] [--invariants] CONTRACT.sol...
// Has the npm package solc check each assertion with the z3 or eld on the path, and prints a line for each.
const { spawnSync } = require('child_process');
const fs = require('fs');
const { createRequire } = require('module');
const os = require('os');
const path = require('path');
const { withPlainReverts } = require('./reverts.js');
const { nodesOf } = require('./syntax.js');
const { transactions } = require('./transactions.js');

/** @typedef {import('./syntax.js').Node} Node */
/** @typedef {{query: string, reply: string, proof: string, outOfTime: boolean}} Answer */
/** @typedef {{file: string, start: number}} Place */

const fromHere = createRequire(process.cwd() + '/');
const solc = fromHere('solc');
const { availableSolvers } = fromHere('solc/smtsolver');

// The solvers have limits of their own, which may count processor time. This one only ends a solver that hangs.
const LONGEST_QUERY_MILLIS = 120_000;

const UNSUPPORTED = /^(Inline assembly may cause|Assertion checker does not)/;
const REASON = /^\(:reason-unknown .*\)\n/m;

const words = process.argv.slice(2);
const command = words.includes('--eld') ? 'eld' : 'z3';
const wantsInvariants = words.includes('--invariants');
const solver = availableSolvers.find((/** @type {{command: string}} */ entry) => entry.command === command);
if (!solver) {
  console.error(`verify.js: there is no ${command} on the path`);
  process.exit(2);
}

/**
 * The solver's reply, and the certificate if a stand-in has left one.
 * @param {string} query
 * @returns {Answer}
 */
function ask(query) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'verify-'));
  try {
    const file = path.join(folder, 'query.smt2');
    fs.writeFileSync(file, command === 'z3' ? `${query}\n(get-info :reason-unknown)\n` : query);
    const log = process.env.LINEARIZE_LOG || path.join(folder, 'log');
    const flags = solver.params.split(' ').concat(wantsInvariants ? [command === 'eld' ? '-ssol' : '-model'] : []);
    const start = Date.now();
    const run = spawnSync(command, [...flags, file], {
      encoding: 'utf8',
      env: { ...process.env, LINEARIZE_LOG: log },
      maxBuffer: 1 << 30,
      timeout: LONGEST_QUERY_MILLIS,
    });
    const proofs = (fs.existsSync(log) ? fs.readdirSync(log) : []).filter(name => name.endsWith('.proof')).sort();
    const own = proofs.map(name => path.join(log, name))
      .filter(proof => fs.readFileSync(proof.replace(/proof$/, 'smt2'), 'utf8').includes(query.trim().slice(-200)));
    const [reason] = REASON.exec(run.stdout) || [''];
    const reply = (run.stdout || '').replace(REASON, '');
    const limit = command === 'eld' ? 1000 * Number(/-t:(\d+)/.exec(solver.params)?.[1]) : LONGEST_QUERY_MILLIS;
    return {
      query,
      reply: !reply || reply.startsWith('timeout') ? 'unknown\n' : reply,
      proof: own.length ? fs.readFileSync(own[own.length - 1], 'utf8') : '',
      outOfTime: /timeout|canceled|resource/.test(reason) || Date.now() - start >= limit,
    };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * An import is a path from the current folder, or a file of an npm package near the contract or near that folder.
 * @param {string} name
 * @param {string} contract
 */
function locate(name, contract) {
  const packages = [path.dirname(path.resolve(contract)), process.cwd()]
    .flatMap(folder => createRequire(folder + '/').resolve.paths('package') || []);
  return [name, ...packages.map(folder => path.join(folder, name))].find(place => fs.existsSync(place));
}

/**
 * @param {Record<string, string>} texts
 * @param {Node} settings
 * @param {Node} callbacks
 * @returns {Node}
 */
function compile(texts, settings, callbacks) {
  const sources = Object.fromEntries(Object.entries(texts).map(([name, content]) => [name, { content }]));
  const input = { language: 'Solidity', sources, settings: { outputSelection: { '*': { '': ['ast'] } }, ...settings } };
  const output = JSON.parse(solc.compile(JSON.stringify(input), callbacks));
  for (const { severity, formattedMessage } of output.errors || []) {
    if (severity !== 'error') continue;
    console.error(formattedMessage);
    output.failed = true;
    process.exitCode = 1;
  }
  return output;
}

/** @param {string} file */
function verify(file) {
  const texts = { [file]: fs.readFileSync(file, 'utf8') };
  const parsed = compile({ ...texts }, {}, {
    import: (/** @type {string} */ name) => {
      const place = locate(name, file);
      return place ? { contents: texts[name] = fs.readFileSync(place, 'utf8') } : { error: 'no such file or package' };
    },
  });
  if (parsed.failed) return;
  const plain = Object.fromEntries(Object.keys(texts).map(name => [name, withPlainReverts(texts[name], parsed.sources[name].ast)]));
  /** @type {Answer[]} */
  const answers = [];
  const modelChecker = {
    engine: 'chc',
    solvers: ['smtlib2'],
    targets: ['assert'],
    showProvedSafe: true,
    showUnproved: true,
    showUnsupported: true,
    invariants: wantsInvariants ? ['contract', 'reentrancy'] : undefined,
  };
  const output = compile({ [file]: plain[file].text }, { modelChecker }, {
    import: (/** @type {string} */ name) => ({ contents: plain[name].text }),
    smtSolver: (/** @type {string} */ query) => ({ contents: answers[answers.push(ask(query)) - 1].reply }),
  });
  report(output, texts, answers, Object.entries(plain).flatMap(([name, { left }]) => left.map(start => ({ file: name, start }))));
}

/**
 * Why assertions are open. The compiler does not tell which query is about which.
 * @param {Answer[]} answers
 */
function whyOpen(answers) {
  const open = answers.filter(answer => !/^(un)?sat/.test(answer.reply));
  const late = open.filter(answer => answer.outOfTime).length;
  if (late === 0) return [];
  return [late === open.length ? 'The time ran out.' : `The time ran out on ${late} of the ${open.length} open queries.`];
}

/**
 * The compiler reports failures in the order of its queries.
 * @param {Node} output
 * @param {Record<string, string>} texts
 * @param {Answer[]} answers
 * @param {Place[]} ignored the reverts that the clauses do not have
 */
function report(output, texts, answers, ignored) {
  const sources = Object.entries(output.sources || {});
  const nodes = new Map(sources.flatMap(([, source]) => nodesOf(source.ast)).map(node => [node.id, node]));
  const failures = answers.filter(answer => answer.reply.startsWith('unsat'));
  const line = (/** @type {Place} */ { file, start }) =>
    `${file}:${Buffer.from(texts[file]).subarray(0, start).toString().split('\n').length}`;
  /** @type {Node[]} */
  const messages = output.errors || [];
  // The custom error of a require is not modelled either, but has no bearing on a run.
  const errors = new Set(sources.flatMap(([file, source]) =>
    nodesOf(source.ast).filter(node => node.typeDescriptions?.typeString === 'error').map(node => `${parseInt(node.src)} ${file}`)));
  const loose = messages.filter(error => UNSUPPORTED.test(error.message) && error.sourceLocation).map(error => error.sourceLocation)
    .filter(place => !errors.has(`${place.start} ${place.file}`)).concat(ignored);
  const caveat = loose.length ? [`This run may be impossible: the compiler does not model ${[...new Set(loose.map(line))].slice(0, 3).join(', ')}.`] : [];
  /** @type {Map<string, [Place, ...string[]]>} */
  const findings = new Map();
  const find = (/** @type {Place} */ place, /** @type {string[]} */ lines) => findings.set(`${place.start} ${place.file}`, [place, ...lines]);
  for (const [file, source] of sources) {
    for (const call of nodesOf(source.ast).filter(node => node.nodeType === 'FunctionCall' && node.expression.name === 'assert'))
      find({ file, start: parseInt(call.src) }, ['CHC: The compiler has not asked about this assertion.']);
  }
  for (const { message, sourceLocation } of messages) {
    if (message.startsWith('CHC: ') && sourceLocation) {
      const failure = message.includes('violation happens here') ? failures.shift() : undefined;
      const calls = failure?.proof ? transactions(failure.query, failure.proof, nodes) : [];
      const remarks = failure ? caveat : message.includes('might happen here') ? whyOpen(answers) : [];
      find(sourceLocation, [message.split('\n')[0], ...calls, ...remarks]);
    } else if (/^(Contract invariant|Reentrancy property)/.test(message)) {
      console.log(message.trimEnd());
    }
  }
  for (const [place, verdict, ...remarks] of findings.values())
    console.log([`${line(place)}: ${verdict}`, ...remarks.map(remark => '    ' + remark)].join('\n'));
}

for (const file of words.filter(word => !['--eld', '--invariants'].includes(word))) {
  if (fs.existsSync(file)) {
    verify(file);
  } else {
    console.error(`verify.js: cannot read ${file}`);
    process.exitCode = 1;
  }
}
