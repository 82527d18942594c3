import assert from 'node:assert/strict';
import { stat } from 'node:fs/promises';
import { describe, it } from 'node:test';
import type { TestContext } from 'node:test';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Button, by, expect } from '#tandem';
import { HANDLE } from '../../src/framework/ui/handle';
import { descendantsOf, parsePageSource, SelectorError } from '../../src/page-source';
import { BRIEFLY, Page } from '../support/page';
import { counts, cucumber, project, steps } from '../support/project';
import { ScriptedServer, showing } from '../support/scripted-server';
import { androidSource, element, iosSource, TAPPABLE, widget } from '../support/views';

const words = (...texts: string[]): string =>
  androidSource(...texts.map((text, row) => widget('TextView', [0, 50 * row, 400, 40], { text })));

/** A screen that counts its looks, on a clock that only they move. `onLook` may change what the next command meets. */
async function watching(t: TestContext, source: string, onText?: (id: string, text: string) => void) {
  const seen = { now: Date.now(), looks: 0, onLook: (): unknown => undefined };
  const { server, page } = await showing('android', source, {
    'GET /source': () => {
      const shown = server.source;
      [seen.now, seen.looks] = [seen.now + 100, seen.looks + 1];
      seen.onLook();
      return shown;
    },
    'mobile: replaceElementValue': ({ elementId, text }) => onText?.(String(elementId), String(text)),
  });
  t.mock.method(Date, 'now', () => seen.now);
  return { server, page, seen, text: (it: string) => page.text(by.text(it)) };
}

describe('one look', () => {
  it('serves several assertions in a row', async (t) => {
    const { text, seen } = await watching(t, words('A', 'B', 'C'));
    await expect(text('A')).toBeVisible();
    await expect(text('B')).toHaveText('B');
    await expect(text('C')).toBeEnabled();
    assert.equal(seen.looks, 1);
  });

  type Seen = Awaited<ReturnType<typeof watching>>['seen'];
  const pauses: Record<string, (seen: Seen) => unknown> = {
    'a timer': () => sleep(0),
    'a turn of the event loop': () => nextTurn(),
    'a file': () => stat(__filename),
    'code that blocks': (seen) => (seen.now += 50),
  };
  for (const [name, pause] of Object.entries(pauses)) {
    it(`serves nothing once the suite has waited for ${name}`, async (t) => {
      const { server, text, seen } = await watching(t, words('A', 'B'));
      await expect(text('A')).toBeVisible();
      server.source = words('A');
      await pause(seen);
      await assert.rejects(expect(text('B')).toBeVisible(BRIEFLY), /not found/);
    });
  }

  it('serves no read, no opposite, no last try, no raw selector and no question twice', async (t) => {
    const { page, text, seen } = await watching(t, words('A', 'B'));
    const calls = [
      () => text('B').text(),
      () => text('B').isVisible(),
      () => expect(text('B')).not.toHaveText('C'),
      () => expect(text('C')).not.toBeVisible(),
      () => expect(text('B')).toBeVisible({ timeout: 0 }),
      () => expect(page.text(by.xpath('//*[@text="B"]'))).toBeVisible(),
      () => expect(text('A')).toBeVisible(),
    ];
    for (const call of calls) {
      await sleep(0).then(() => expect(text('A')).toBeVisible());
      const before = seen.looks;
      await call();
      assert.equal(seen.looks, before + 1, String(call));
    }
  });

  it('that began while the screen may have been moving does not show a button at rest, however long it took', async (t) => {
    const at = (y: number): string =>
      androidSource(widget('Button', [0, y, 400, 40], { ...TAPPABLE, text: 'Go', 'resource-id': 'go' }));
    const { server, page, seen } = await watching(t, at(100));
    seen.onLook = () => ([seen.now, server.source] = [seen.now + 1100, at(300)]);
    await expect(page.button(by.id('go'))).toBeVisible();
    await page.button(by.id('go')).tap();
    assert.deepEqual(server.log, ['tap go']);
  });

  it('does not tell a checkbox that it is right already', async (t) => {
    const box = (checked: boolean): string =>
      androidSource(widget('CheckBox', [0, 100, 400, 40], { ...TAPPABLE, 'resource-id': 'box', checked }));
    const { server, page, seen } = await watching(t, box(false));
    seen.now = Number(new Date()) + 2000;
    seen.onLook = () => (server.source = box(server.log.length === 0));
    await expect(page.checkbox(by.id('box'))).toBeVisible();
    await page.checkbox(by.id('box')).uncheck();
    assert.deepEqual(server.log, ['tap box']);
  });

  it('that falls short is followed by a new one', async (t) => {
    const { server, text, seen } = await watching(t, words('A'));
    await expect(text('A')).toBeVisible();
    server.source = words('A', 'B');
    await expect(text('B')).toBeVisible();
    assert.equal(seen.looks, 2);
  });

  it('lasts from one step to the next, unless a step waits', async () => {
    const letters = Array.from('ABCDEFGHIJ');
    let looks = 0;
    const server: ScriptedServer = new ScriptedServer('android', {
      'GET /source': () => (looks++, server.source),
      'GET /erase': () => (server.source = words('A')),
    });
    server.source = words(...letters);
    const url = await server.listen();
    const folder = project({
      'profiles/p.yaml': `{ platform: android, appium: { url: "${url}" }, app: { id: com.example.app, reset: none } }`,
      'features/row.feature': `Feature: F\nScenario: In a row\n${letters.map((it) => `Then I see ${it}\n`).join('')}`,
      'features/gone.feature': 'Feature: G\nScenario: Gone\nThen I see A\nWhen the rest is erased\nThen I see B',
      'src/suite/steps.ts':
        steps(`@screen() class Letters extends Screen { letter = (it: string) => this.text(by.text(it)) }
        Then('I see {word}', function (it) { return expect(this.get(Letters).letter(it)).toBeVisible({ timeout: 1000 }) });
        When('the rest is erased', () => fetch('${url}/erase'));`),
    });
    assert.equal((await cucumber('--profile p features/row.feature', folder)).code, 0);
    assert.ok(looks < letters.length, `${looks} looks`);
    const run = await cucumber('--profile p features/gone.feature', folder);
    assert.deepEqual(run.summary.counts, counts({ failed: 1 }), run.output);
    assert.match(run.output, /text "B"\) is visible/);
  });
});

describe('a form', () => {
  const form = (texts: Record<string, string>, box: string): string =>
    androidSource(
      widget(
        box,
        [0, 100, 400, 200],
        {},
        ...Object.entries(texts).map(([id, text], row) =>
          widget('EditText', [0, 100 + 50 * row, 400, 40], { ...TAPPABLE, 'resource-id': id, text }),
        ),
      ),
      widget('Button', [0, 300, 400, 40], { ...TAPPABLE, text: 'Send', 'resource-id': 'send' }),
    );

  /** The scripted server numbers the nodes in their order, after the window and the box. */
  async function filling(t: TestContext, first: Record<string, string>, box = 'LinearLayout') {
    const state = { texts: first, ids: Object.keys(first) };
    const draw = (): string => (watched.server.source = form(state.texts, box));
    const watched = await watching(t, form(first, box), (id, text) => {
      state.texts[state.ids[Number(id) - 2] ?? ''] = text;
      draw();
    });
    return { ...watched, state, draw, field: (id: string) => watched.page.input(by.id(id)) };
  }

  it('takes one search and one look, and one more look for each field, from its arrival to its button', async (t) => {
    const { page, field, seen, state, server } = await filling(t, { email: '', name: '' });
    await field('email').fill('a@b.c');
    await field('name').fill('Ada');
    await page.button(by.id('send')).tap();
    assert.deepEqual(
      [server.searches.length, seen.looks, state.texts, server.log.at(-1)],
      [1, 3, { email: 'a@b.c', name: 'Ada' }, 'tap send'],
    );
  });

  it('takes one search on iOS too, where a password is of another type', async () => {
    const texts = ['', ''];
    const draw = (): string =>
      iosSource(
        element('TextField', [0, 100, 400, 40], { name: 'email', value: texts[0] }),
        element('SecureTextField', [0, 150, 400, 40], { name: 'password', value: texts[1]?.replace(/./g, '•') }),
      );
    const { server, page } = await showing('ios', draw(), {
      'POST /element/:id/value': ({ text }, id) => {
        const node = descendantsOf(parsePageSource(server.source))[Number(id)];
        texts[node?.getAttribute('name') === 'email' ? 0 : 1] = String(text);
        server.source = draw();
      },
    });
    await page.input(by.id('email')).fill('a@b.c');
    await page.input(by.id('password')).fill('secret');
    assert.deepEqual([server.searches.length, texts], [1, ['a@b.c', 'secret']]);
  });

  it('is searched again in a list, for a field that holds a text, and for one that is not read back', async (t) => {
    for (const [box, name, options] of [
      ['ListView', '', {}],
      ['LinearLayout', 'Bo', {}],
      ['LinearLayout', '', { shows: false }],
    ] as const) {
      const { field, server } = await filling(t, { email: '', name }, box);
      await field('email').fill('a@b.c');
      await field('name').fill('Ada', options);
      assert.equal(server.searches.length, 2, JSON.stringify([box, name, options]));
    }
  });

  it('fails its fill if two fields traded nodes unseen', async (t) => {
    const { field, state } = await filling(t, { email: '', name: '' });
    await field('email').fill('a@b.c');
    state.ids.reverse();
    await assert.rejects(field('name').fill('Ada', BRIEFLY), /typed into, and then empty/);
  });

  it('is looked at twice while a field has the focus and the keyboard has yet to rise', async (t) => {
    const { field, seen, server } = await filling(t, { email: '', name: '' });
    server.source = server.source.replace('resource-id="email"', '$& focused="true"');
    await field('name').fill('Ada');
    assert.equal(seen.looks, 3);
  });

  it('is looked at anew by an assertion after a fill', async (t) => {
    const { page, field, seen } = await filling(t, { email: '' });
    await field('email').fill('a@b.c');
    await expect(page.button(by.id('send'))).toBeEnabled();
    assert.equal(seen.looks, 3);
  });

  it('gets its text in the right field when a late one takes that field’s place', async (t) => {
    const { field, seen, state, draw } = await filling(t, { email: '' });
    const late = { texts: { late: '', email: '' }, ids: ['late', 'email'] };
    seen.onLook = () => seen.looks === 1 && [Object.assign(state, late), draw()];
    await field('email').fill('a@b.c');
    assert.deepEqual(state.texts, { late: '', email: 'a@b.c' });
  });
});

describe('a look on iOS', () => {
  const native = iosSource(element('Button', [0, 100, 400, 40], { label: 'Save', accessible: true }));
  const label = element('StaticText', [0, 100, 400, 40], { label: 'Save' });
  const reactNative = iosSource(element('Other', [0, 100, 400, 40], { label: 'Save', accessible: true }, label));

  async function connect(kind: 'simulator' | 'remote', settings = {}) {
    const server = new ScriptedServer('ios');
    const page = new Page(await server.connect(settings, { kind }));
    const see = async (source: string): Promise<string[]> => {
      server.source = source;
      assert.equal(await page.button(by.role('button', 'Save')).isVisible(), true);
      return server.sources.splice(0);
    };
    return { server, page, see };
  }

  it('leaves out "accessible", except while the screen cannot be read without it', async () => {
    const { see } = await connect('simulator');
    const asked = [];
    for (const source of [native, reactNative, reactNative, native, native]) asked.push(await see(source));
    const lean = 'without accessible';
    assert.deepEqual(asked, [[lean], [lean, 'whole'], ['whole'], ['whole'], [lean]]);
  });

  it('has it for a selector or a collected row that may read it', async () => {
    const { server, page } = await connect('simulator');
    server.source = native;
    await expect(page.button(by.predicate('accessible == true'))).toBeVisible(BRIEFLY);
    const rows = await page.list(by.role('button'), Button).collect((row) => row.attribute('accessible'));
    assert.deepEqual(rows, ['true']);
    await page.button(by.role('button')).text();
    assert.equal(server.sources.at(-1), 'without accessible');
  });

  it('refuses a selector that names what it left out, in place of matching nothing', async () => {
    const { server, page } = await connect('simulator');
    server.source = native;
    const { context } = page[HANDLE];
    const view = await context.native.look();
    assert.throws(() => view.select({ using: 'xpath', value: '//*[@accessible="true"]' }, view.root), SelectorError);
  });

  it('is whole on a remote server, and where the profile chooses the source', async () => {
    const own = { capabilities: { 'appium:settings[pageSourceExcludedAttributes]': 'index' } };
    const nested = { capabilities: { 'appium:settings': { useJSONSource: true } } };
    for (const { see } of [
      await connect('remote'),
      await connect('simulator', own),
      await connect('simulator', nested),
    ])
      assert.deepEqual(await see(native), ['whole']);
  });
});
