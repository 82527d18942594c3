const { spawnSync } = require('node:child_process');

/** Signals a process that leads its own group, and all that it started. Returns false when none of them is left. */
exports.killTree = (pid, signal) => {
  if (process.platform === 'win32') {
    return signal !== 0 && spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']).status === 0;
  }
  try {
    return process.kill(-pid, signal);
  } catch {
    return false;
  }
};
