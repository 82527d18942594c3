import type { Control } from './control';

/**
 * Keeps the answer for each control. It is for questions about a finished view, whose controls no longer change, and
 * `rest` must be the same for the whole view, as its screen is.
 */
export function oncePerControl<Rest extends unknown[], Answer extends object | boolean>(
  ask: (control: Control, ...rest: Rest) => Answer,
): (control: Control, ...rest: Rest) => Answer {
  const answers = new WeakMap<Control, Answer>();
  return (control, ...rest) => {
    const answer = answers.get(control) ?? ask(control, ...rest);
    answers.set(control, answer);
    return answer;
  };
}
