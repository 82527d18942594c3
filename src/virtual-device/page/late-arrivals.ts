/**
 * Hides some new elements for a moment, and slides some in. `dice` are numbers in [0, 1) from the device's seed.
 * Runs inside the page, so it refers to nothing outside itself.
 */
export function delayArrivals(dice: number[]): void {
  let throws = 0;
  const roll = (): number => dice[throws++ % dice.length] ?? 0;
  let hiddenUntil = 0;

  new MutationObserver((changes) => {
    const added = changes.flatMap((change) => [...change.addedNodes]).filter((node) => node instanceof HTMLElement);
    if (added.length === 0 || document.readyState === 'loading') return;

    if (roll() < 0.25) {
      hiddenUntil = Math.max(hiddenUntil, performance.now() + 50 + roll() * 400);
      void window.__host({ kind: 'fault', fault: 'late element' });
    }
    // Later arrivals queue behind earlier ones, as they do behind a busy main thread.
    const delay = Math.max(0, hiddenUntil - performance.now());
    const slides = roll() < 0.2;
    if (slides) void window.__host({ kind: 'fault', fault: 'sliding element' });
    for (const element of added) {
      if (delay > 0) element.animate({ visibility: ['hidden', 'hidden'] }, delay);
      if (slides) element.animate({ translate: ['60vw 0', '0 0'] }, { delay, duration: 250, easing: 'ease-out' });
    }
  }).observe(document, { childList: true, subtree: true });
}
