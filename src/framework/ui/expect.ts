import type { Matchers } from 'expect';
import { ElementAssertions, ListAssertions, ScreenAssertions } from './assertions';
import type { Element } from './element';
import { HANDLE, isHandled } from './handle';
import { List } from './lists/list';
import { jest, poll } from './poll';
import type { Widget } from './scope';
import { Screen } from './screen';

/** Jest's matchers, for a value that is already in hand. */
export type ValueAssertions = Matchers<void> & { readonly not: Matchers<void> };

/** Assertions on an element, a list or a screen are tried until they hold, and must be awaited. Others are Jest's. */
export function expect(subject: Screen): ScreenAssertions;
export function expect(subject: Element | Widget): ElementAssertions;
export function expect(subject: List<Element | Widget>): ListAssertions;
export function expect(subject: unknown): ValueAssertions;
export function expect(subject: unknown): unknown {
  if (!isHandled(subject)) return jest().expect(subject);
  if (subject instanceof Screen) return new ScreenAssertions(subject[HANDLE]);
  return subject instanceof List ? new ListAssertions(subject[HANDLE]) : new ElementAssertions(subject[HANDLE]);
}

expect.poll = poll;
