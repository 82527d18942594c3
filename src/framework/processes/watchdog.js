// Outlives a run that is killed outright, and ends what the run had started. It is plain JavaScript to start at once.
// The run keeps it told of its processes, and of a last command to run. The run's end shows as the end of the input.
const { spawnSync } = require('node:child_process');
const { rmSync } = require('node:fs');
const { createInterface } = require('node:readline');
const { killTree } = require('./kill-tree');

let orders = { pids: [] };

createInterface({ input: process.stdin })
  .on('line', (line) => (orders = JSON.parse(line)))
  .on('close', () => {
    const { pids, last } = orders;
    for (const pid of pids) killTree(pid, 'SIGTERM');
    const finish = () => {
      for (const pid of pids) killTree(pid, 'SIGKILL');
      if (last) spawnSync(last.command[0], last.command.slice(1), { env: last.env, timeout: 60_000 });
      rmSync(process.argv[2], { recursive: true, force: true, maxRetries: 5 });
    };
    setTimeout(finish, pids.length > 0 ? 1500 : 0);
  });
