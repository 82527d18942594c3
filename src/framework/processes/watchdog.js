// Outlives a run that is killed outright, and ends what the run had started. It is plain JavaScript to start at once.
// The run writes "+pid" and "-pid" lines to it, and its end shows as the end of the input.
const { rmSync } = require('node:fs');
const { createInterface } = require('node:readline');
const { killTree } = require('./kill-tree');

const pids = new Set();

createInterface({ input: process.stdin })
  .on('line', (line) => pids[line.startsWith('+') ? 'add' : 'delete'](Number(line.slice(1))))
  .on('close', () => {
    for (const pid of pids) killTree(pid, 'SIGTERM');
    const finish = () => {
      for (const pid of pids) killTree(pid, 'SIGKILL');
      rmSync(process.argv[2], { recursive: true, force: true });
    };
    setTimeout(finish, pids.size > 0 ? 2000 : 0);
  });
