// Usage: node verify.js [--eld] CONTRACT.sol...
// Has the npm package solc check each assertion with the z3 or eld on the path, and prints what it finds.
const fs = require('fs');
const { createRequire } = require('module');

const fromHere = createRequire(process.cwd() + '/');
const solc = fromHere('solc');
const { smtCallback } = fromHere('solc/smtchecker');
const { smtSolver, availableSolvers } = fromHere('solc/smtsolver');

const words = process.argv.slice(2);
const command = words.includes('--eld') ? 'eld' : 'z3';
const solver = availableSolvers.find(entry => entry.command === command);
if (!solver) {
  console.error(`verify.js: there is no ${command} on the path`);
  process.exit(2);
}

function findings(file, content) {
  const input = {
    language: 'Solidity',
    sources: { [file]: { content } },
    settings: {
      modelChecker: { engine: 'chc', solvers: ['smtlib2'], targets: ['assert'], showProvedSafe: true, showUnproved: true },
    },
  };
  return JSON.parse(solc.compile(JSON.stringify(input), { smtSolver: smtCallback(smtSolver, solver) })).errors || [];
}

for (const file of words.filter(word => word !== '--eld')) {
  const content = fs.readFileSync(file, 'utf8');
  for (const { message, severity, sourceLocation, formattedMessage } of findings(file, content)) {
    if (severity === 'error') {
      console.error(formattedMessage);
      process.exitCode = 1;
    } else if (message.startsWith('CHC: ') && sourceLocation) {
      const line = Buffer.from(content).subarray(0, sourceLocation.start).toString().split('\n').length;
      console.log(`${file}:${line}: ${message}`);
    }
  }
}
