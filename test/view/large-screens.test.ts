import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { by } from '#tandem';
import { Control } from '../../src/framework/view/control';
import { match } from '../../src/framework/view/match';
import { boundsOf } from '../../src/page-source';
import { android, one, widget } from '../support/views';

/** More than a function can be given as arguments. */
const MANY = 150_000;
const frames = Array.from({ length: MANY }, (_, y) => ({ x: 0, y, width: 10, height: 1 }));

describe('a very large screen', () => {
  it('may have a text of any number of lines', () => {
    const log = frames.map(({ y }) => `Line ${y}`).join('\n');
    const view = android(widget('TextView', [0, 0, 400, 400], { text: log, 'resource-id': 'log' }));
    assert.equal(one(view, by.text(`Line ${MANY - 1}`)).id, 'log');
  });

  it('has bounds round any number of frames', () => {
    assert.deepEqual(boundsOf(frames), { x: 0, y: 0, width: 10, height: MANY });
  });

  it('has a nearest control among any number of them', () => {
    const root = new Control('list', boundsOf(frames.slice(0, 1)), () => undefined);
    const controls = [root, ...frames.map((frame) => new Control('line', frame, () => undefined, root))];
    for (const [index, control] of controls.entries())
      Object.assign(control, { index, last: index || MANY, ids: [String(index)] });
    const search = by.className('line').below(by.id('1')).resolve({ platform: 'android', locale: 'en' });
    const found = match({ root, controls, clips: false, select: () => [] }, search);
    assert.deepEqual(
      found.map(({ index }) => index),
      [2, 3, 4],
    );
  });
});
