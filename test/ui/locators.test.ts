import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { by } from '#tandem';
import type { Locator } from '#tandem';
import { PLATFORMS } from '../../src/framework/platform';
import type { Platform } from '../../src/framework/platform';
import { DIALECTS } from '../../src/framework/ui/surfaces/dialects';
import { Snapshot } from '../../src/framework/ui/surfaces/snapshot';
import { search } from '../../src/framework/ui/surfaces/surface';
import { holds, mayBeRewriting } from '../../src/framework/ui/typed-text';
import { buildTree, parsePageSource, toXml } from '../../src/page-source';
import type { NodeDraft } from '../../src/page-source';

const awkward = fc.string({
  minLength: 1,
  maxLength: 8,
  unit: fc.constantFrom(...Array.from('ab "\'\\\n\t`$[]()*.?%/&<é🎉')),
});

function node(platform: Platform, text: string, children: NodeDraft[] = [], id = text): NodeDraft {
  const type = platform === 'android' ? 'android.widget.TextView' : 'XCUIElementTypeStaticText';
  const own =
    platform === 'android'
      ? { class: type, text, 'content-desc': id, 'resource-id': id }
      : { type, label: text, name: id };
  return { type, attributes: { ...own, width: 1, height: 1 }, children };
}

async function textsFound(platform: Platform, locator: Locator, nodes: NodeDraft[], locale = 'en'): Promise<string[]> {
  const root = parsePageSource(toXml(buildTree({ type: 'Root', attributes: {}, children: nodes })));
  const matches = await search(
    new Snapshot(root, DIALECTS[platform]),
    locator.resolve({ platform, version: '14', locale }),
  );
  return matches.map(({ text }) => text);
}

for (const platform of PLATFORMS) {
  describe(`a locator on ${platform}`, () => {
    it('matches any text literally, in every strategy that it compiles to', async () => {
      const property = fc.asyncProperty(awkward, fc.array(awkward, { maxLength: 4 }), async (wanted, others) => {
        const texts = [...others, wanted];
        const nodes = [
          node(
            platform,
            'parent',
            texts.map((text) => node(platform, text)),
          ),
        ];
        const cases: [Locator, (text: string) => boolean][] = [
          [by.text(wanted), (text) => text === wanted],
          [by.id(wanted), (text) => text === wanted],
          [by.accessibilityId(wanted), (text) => text === wanted],
          [by.textContaining(wanted), (text) => text.includes(wanted)],
          [by.textStartingWith(wanted), (text) => text.startsWith(wanted)],
        ];
        for (const [locator, fits] of cases) {
          assert.deepEqual(
            await textsFound(platform, by.chain(by.text('parent').has(locator), locator), nodes),
            texts.filter(fits),
          );
          assert.deepEqual(await textsFound(platform, locator, nodes), ['parent', ...texts].filter(fits));
        }
      });
      await fc.assert(property, { seed: 2, numRuns: 150 });
    });

    it('combines with a raw selector as it does with its own kind', async () => {
      const nodes = [node(platform, 'a', [node(platform, 'x')]), node(platform, 'b', [node(platform, 'y')])];
      for (const outer of [by.anyOf(by.text('a'), by.text('b')), by.xpath('/Root/*')]) {
        assert.deepEqual(await textsFound(platform, outer.has(by.text('y')), nodes), ['b']);
        assert.deepEqual(await textsFound(platform, outer.has(by.text('a')), nodes), ['a']);
        assert.deepEqual(await textsFound(platform, outer.and(by.text('b')), nodes), ['b']);
        assert.deepEqual(await textsFound(platform, by.chain(outer, by.role('text')), nodes), ['x', 'y']);
        assert.deepEqual(await textsFound(platform, by.chain(outer.nth(-1), by.role('text')), nodes), ['y']);
      }
    });

    it('follows the locale, and names one that it has no text for', async () => {
      const [save, nodes] = [
        by.text({ en: 'Save', de: 'Sichern' }),
        [node(platform, 'Save'), node(platform, 'Sichern')],
      ];
      assert.deepEqual(await textsFound(platform, save, nodes, 'de-AT'), ['Sichern']);
      await assert.rejects(textsFound(platform, save, nodes, 'fr'), /no text for the locale "fr"/);
    });
  });
}

describe('an Android id', () => {
  it('is found bare or with its package, but not as part of a longer one', async () => {
    const nodes = ['save', 'com.shop:id/save', 'com.shop:id/autosave', 'save-all'].map((id) => node('android', id));
    assert.deepEqual(await textsFound('android', by.id('save'), nodes), ['save', 'com.shop:id/save']);
    assert.deepEqual(await textsFound('android', by.id('com.shop:id/save'), nodes), ['com.shop:id/save']);
  });
});

describe('reading back what was typed', () => {
  it('never accepts a text that lost a character, plain or masked', () => {
    const property = fc.property(
      fc.string({ minLength: 1, unit: fc.constantFrom(...Array.from('aB1 .@-é')) }),
      fc.nat(),
      (typed, at) => {
        const lossy = typed.slice(0, at % typed.length) + typed.slice((at % typed.length) + 1);
        assert.ok(holds(typed, typed) && holds('•'.repeat(typed.length), typed));
        assert.ok(!holds(lossy, typed) && !holds('•'.repeat(lossy.length), typed));
      },
    );
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });

  it('accepts added punctuation at once, and added digits only as a possible rewriting', () => {
    assert.ok(holds('(555) 123-4567', '5551234567'));
    assert.ok(holds('•••d', 'word'));
    assert.ok(!holds('10.00', '10') && mayBeRewriting('10.00', '10'));
    assert.ok(!mayBeRewriting('Lov', 'Lovelace'));
  });
});
