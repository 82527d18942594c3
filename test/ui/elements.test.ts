import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { by, expect, Widget } from '#tandem';
import { PLATFORMS } from '../../src/framework/platforms';
import { COUNTER, Form, NAME, SAVE, spacer } from '../support/form';
import { BRIEFLY, Page } from '../support/page';
import { Rig } from '../support/rig';

for (const platform of PLATFORMS) {
  describe(`elements on ${platform}`, () => {
    const rig = new Rig(platform);
    const form = async (html: string, settings?: object): Promise<Form> =>
      new Form(await rig.show(html + COUNTER, settings));
    const page = async (html: string, settings?: object): Promise<Page> => new Page(await rig.show(html, settings));
    const device = platform === 'android' ? 'Virtual phone, Android 14' : 'Virtual iPhone, iOS 18.0';

    it('costs 2 commands for a tap, 1 for a read or an assertion and a few for a fill, on a ready screen', async () => {
      const screen = await form('<button onclick="tapped()">Save</button><input placeholder="Name">');
      await screen.save.tap();
      // After a pause, so that no look of the call before serves it.
      const cost = async (work: () => Promise<unknown>): Promise<number> =>
        (await sleep(0).then(() => rig.during(work))).length;

      assert.equal(await cost(() => screen.save.tap()), 2);
      await expect(screen.taps).toHaveText('Taps: 2');
      // If that took a second look, the screen counts as moving for a second.
      await sleep(1000);
      assert.equal(await cost(() => screen.taps.text()), 1);
      assert.equal(await cost(() => expect(screen.taps).toHaveText('Taps: 2')), 1);
      assert.equal(await cost(() => expect(screen.save).toBeEnabled()), 1);
      assert.equal(await cost(() => expect(screen).toBeShown()), 1);
      assert.equal(await cost(() => screen.name.fill('Ada')), platform === 'android' ? 5 : 4);
      assert.equal(await screen.name.value(), 'Ada');
    });

    it('waits for a button that comes late, is disabled at first and then slides into place', async () => {
      const screen = await form(`<button id="b" hidden disabled onclick="tapped()">Save</button><script>
        setTimeout(() => (b.hidden = false), 300);
        setTimeout(() => { b.disabled = false; b.animate({ translate: ['300px 0', '0 0'] }, 600).startTime = document.timeline.currentTime }, 600)</script>`);
      await screen.save.tap();
      await expect(screen.taps).toHaveText('Taps: 1');
    });

    it('says what it tried to do, on what, where, and why each try failed', async () => {
      const screen = await form('<button disabled>Save</button>');
      await expect(screen).toBeShown();
      await assert.rejects(screen.save.tap(BRIEFLY), {
        name: 'WaitError',
        message: new RegExp(
          `^Could not tap Form.save \\(button named "Save"\\) within 400ms on ${device}.\n  \\d+ x found, but disabled$`,
        ),
      });
    });

    it('refuses to choose among several matches, and lists them', async () => {
      const screen = await form('<button onclick="tapped()">Save</button><button onclick="tapped()">Save</button>');
      await expect(screen.taps).toBeVisible();
      await assert.rejects(screen.save.tap(BRIEFLY), {
        name: 'LocatorError',
        message: /2 matches, where one is needed:\n +\S+Button "Save" at \d+, \d+\n +\S+Button "Save" at/,
      });
      await expect(screen.taps).toHaveText('Taps: 0');
    });

    it('takes its timeout from the call, then the element, then the profile', async () => {
      const screen = await page('', { timeouts: { element: '150ms' } });
      await assert.rejects(screen.button(SAVE).tap(), /within 150ms/);
      await assert.rejects(screen.button(SAVE, { timeout: 100 }).tap(), /within 100ms/);
      await assert.rejects(screen.button(SAVE, { timeout: 100 }).tap({ timeout: 50 }), /within 50ms/);
    });

    it('sends a tap once when its reply is lost, and notes that', async () => {
      const screen = await form('<button onclick="tapped()">Save</button>');
      rig.loses = ({ path }) => path.endsWith('/actions');
      const sent = await rig.during(() => screen.save.tap());
      await expect(screen.taps).toHaveText('Taps: 1');
      assert.equal(sent.filter(({ path }) => path.endsWith('/actions')).length, 1);
      assert.match(
        String(rig.scenario?.recorder.drain().find(({ title }) => title === 'Note')?.body),
        /reply to "tap Form.save" was lost/,
      );
    });

    it('reads again when a reply is lost', async () => {
      const screen = await form('');
      let losses = 2;
      rig.loses = () => losses-- > 0;
      assert.equal(await screen.taps.text(), 'Taps: 0');
    });

    it('finds the whole chain again when a parent is redrawn', async () => {
      class Inner extends Widget {
        readonly value = this.text(by.role('text').nth(0));
      }
      class Outer extends Widget {
        readonly inner = this.widget(by.accessibilityId('inner').nth(0), Inner);
      }
      const screen = await page(`<p>Elsewhere</p><div id="at"></div><script>let n = 0; const timer = setInterval(() => {
        at.innerHTML = '<div role="group" aria-label="outer"><div role="group" aria-label="inner"><p>' + ++n + '</p></div></div>';
        if (n === 20) clearInterval(timer) }, 30)</script>`);
      await expect(screen.widget(by.accessibilityId('outer'), Outer).inner.value).toHaveText('20');
    });

    it('scrolls down to an element, and back up to another', async () => {
      const screen = await form(`<button onclick="tapped()">Save</button>${spacer(1500)}`);
      await expect(screen.taps).toHaveText('Taps: 0');
      await screen.save.tap();
      await expect(screen.taps).toHaveText('Taps: 1');
    });

    it('scrolls sideways to an element', async () => {
      const screen = await form(
        '<div style="overflow: auto"><button style="margin-left: 800px" onclick="tapped()">Save</button></div>',
      );
      await screen.save.tap();
      await expect(screen.taps).toHaveText('Taps: 1');
    });

    it('leaves the screen where it is for an element that may not be scrolled to', async () => {
      const screen = await page(`<p>Top</p>${spacer(1500)}<button>Save</button>`);
      const sent = await rig.during(() =>
        assert.rejects(screen.button(SAVE, { scroll: false }).tap({ timeout: 900 }), /Could not tap/),
      );
      assert.deepEqual(
        sent.filter(({ path }) => path.endsWith('/actions')),
        [],
      );
    });

    it('fails each assertion, and its opposite, when it does not hold', async () => {
      const screen = await page(
        '<button>Save</button><input placeholder="Name" value="Ada"><input type="checkbox" aria-label="On">',
      );
      const [save, name, box, missing] = [
        screen.button(SAVE),
        screen.input(NAME),
        screen.checkbox(by.role('checkbox')),
        screen.text(by.text('No')),
      ];
      const attribute = platform === 'android' ? ['package', 'com.example.fixture'] : ['height', '40'];
      const [key = '', value = ''] = attribute;
      const now = { timeout: 0 };
      await expect(save).toBeVisible();
      await expect(missing).not.toBeVisible(now);
      await expect(save).toHaveAttribute(key, value, now);
      await expect(save).toContainText('av', now);
      await expect(save).not.toHaveText(/^av/, now);

      await assert.rejects(expect(missing).toBeVisible(now), /is visible within[^]*not found/);
      await assert.rejects(expect(save).not.toBeVisible(now), /is not visible[^]*it was visible/);
      await assert.rejects(expect(save).not.toBeEnabled(now), /is not enabled[^]*it was enabled/);
      await assert.rejects(expect(box).toBeChecked(now), /is checked[^]*it was unchecked/);
      await assert.rejects(expect(save).toHaveText('Sav', now), /has the text "Sav"[^]*it had "Save"/);
      await assert.rejects(expect(name).not.toHaveValue('Ada', now), /does not have the value "Ada"/);
      await assert.rejects(expect(save).toHaveAttribute(key, 'other', now), new RegExp(`it had "${value}"`));
      await assert.rejects(expect(missing).not.toHaveText('x', now), /not found/);
    });

    it('matches awkward text literally, and counts a heading or a link once', async () => {
      const text = `It's "50%" \\d+ (a|b) $1 \`x\` ] 🎉`;
      const screen = await page(
        `<div role="group" aria-label="box"><h1>${text}</h1></div><a href="#">Go ${text}</a><p>It's 50% 7 a</p>`,
      );
      assert.equal(await screen.text(by.text(text)).text(), text);
      assert.equal(
        await screen.text(by.chain(by.accessibilityId('box').has(by.text(text)), by.textContaining(text))).text(),
        text,
      );
      assert.equal(await screen.text(by.textStartingWith('Go It\'s "')).text(), `Go ${text}`);
    });

    it("takes each platform's own selectors, a choice by version, and an override from the profile", async () => {
      const html = '<button id="first" onclick="tapped()">Save</button><button id="other">Other</button>';
      const screen = await page(html);
      const own = {
        android: [by.id('first'), by.uiSelector('new UiSelector().text("Save")'), by.xpath('//*[@text="Save"]')],
        ios: [
          by.predicate('label == "Save"'),
          by.classChain('**/XCUIElementTypeButton[1]'),
          by.xpath('//*[@name="Save"]'),
        ],
      }[platform];
      for (const locator of own) assert.equal(await screen.button(by.anyOf(by.text('None'), locator)).text(), 'Save');
      assert.equal(
        await screen.button(by.version({ '<14': by.text('Save'), '>=14': by.text('Other') })).text(),
        'Other',
      );

      const overridden = await form(html, { locators: { 'Form.save': { android: 'id=other', ios: '~Other' } } });
      assert.equal(await overridden.save.text(), 'Other');
    });
  });
}
