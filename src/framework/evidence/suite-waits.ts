// Counts the times that a suite's code has waited for anything at all: a device, an API, a timer or its own database.
// Node runs a tick that a promise queued only once no promise is ready to go on, which is just when that happens.
let waits = 0;
let isBetweenSteps = false;

function watch(): void {
  process.nextTick(() => isBetweenSteps || waits++);
}

/** Returns a function that tells whether the suite has waited for anything since this call. */
export function watchForWaits(): () => boolean {
  const before = waits;
  watch();
  return () => waits !== before;
}

/** What Cucumber waits for between two steps is none of the suite's doing. */
export function markBetweenSteps(isBetween: boolean): void {
  isBetweenSteps = isBetween;
  watch();
}
