import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { by, expect, Text } from '#tandem';
import { PLATFORMS } from '../../src/framework/platforms';
import type { Platform } from '../../src/framework/platforms';
import { serve } from '../support/http';
import { BRIEFLY, Page } from '../support/page';
import { Rig } from '../support/rig';

/** Long enough to type and read back, where a test expects that to fail. */
const AFTER_TYPING = { timeout: 1200 };

/** A line on which a page says what has happened to it. */
const LOG = `<p id="log">Log:</p><script>const say = (words) => (log.textContent += ' ' + words)</script>`;

const component = (tag: string, body: string): string =>
  `<script>customElements.define('${tag}', class extends HTMLElement { ${body} })</script>`;

const SIZES = ['Small', 'Medium', 'Large'];

/** A select that opens a modal dialog of radios, which `button` confirms. */
const radioDialog = (button: string): string => `
  <div id="size" role="combobox" aria-label="Size" aria-haspopup="dialog" aria-expanded="false" tabindex="0"
    style="padding: 12px" onclick="sheet.showModal()">Small</div>
  <dialog id="sheet" aria-label="Pick a size">
    ${SIZES.map((it) => `<label style="display: block"><input type="radio" name="s" value="${it}">${it}</label>`).join('')}
    <button onclick="sheet.close(); say('cancelled')">Cancel</button>
    <button onclick="say(size.textContent = sheet.querySelector(':checked').value); sheet.close()">${button}</button>
  </dialog>`;

function describeOn(platform: Platform): void {
  describe(`on ${platform}`, { concurrency: 1 }, () => {
    const rig = new Rig(platform);
    const show = async (html: string) => {
      const device = await rig.show(LOG + html, { timeouts: { element: '10s' } });
      const page = new Page(device);
      const log = page.text(by.textStartingWith('Log:'));
      // So that no short timeout is spent on the loading of the page.
      await expect(page.text(by.anyOf(by.textStartingWith('Log:'), by.text('Please wait')))).toBeVisible();
      return { device, page, log, field: (name: string) => page.input(by.role('input', name)) };
    };

    it('neither sees, taps nor fills what a modal dialog covers, and names the dialog', async () => {
      const { page, field } = await show(`<h2>Invoices</h2><button>Pay</button><input aria-label="Reference">
        <section role="dialog" aria-modal="true" aria-label="Uploading" style="position: fixed; inset: 0; background: #eee">
          <p>Please wait</p></section>`);
      const behind = /behind the dialog "Uploading"/;
      await assert.rejects(expect(page.text(by.text('Invoices'))).toBeVisible(BRIEFLY), behind);
      await assert.rejects(page.button(by.role('button', 'Pay')).tap(BRIEFLY), behind);
      await assert.rejects(field('Reference').fill('A1', BRIEFLY), behind);
    });

    it('presses Enter once in the submitted field, whichever had the focus', async () => {
      const { log, field } = await show(`<form onsubmit="say(town.value); town.value = ''; return false">
        <input id="town" placeholder="Town"></form><input placeholder="Remark">`);
      await field('Town').fill('Oslo');
      await field('Remark').fill('none');
      await field('Town').submit();
      await expect(log).toHaveText('Log: Oslo');
    });

    it('presses keys by name, and refuses one that it does not know', async () => {
      const { device, log, field } = await show(`<input aria-label="Town" onkeydown="say(event.key)">`);
      if (platform === 'ios') await assert.rejects(device.press('Enter'), /only while a field has the focus/);
      await field('Town').tap();
      await assert.rejects(device.press('Entr'), /no key "Entr".*Enter/);
      await device.press('Backspace');
      await device.press('Enter');
      await expect(log).toHaveText('Log: Backspace Enter');
    });

    it('fails to fill a field that adds digits, and allows one that adds punctuation', async () => {
      const { field } = await show(`<input aria-label="Guests" oninput="this.value = this.value.replace(/^2$/, '20')">
        <input aria-label="Expiry" oninput="this.value = this.value.replace(/^(\\d\\d)(\\d)/, '$1/$2')">`);
      await field('Expiry').fill('1229');
      assert.equal(await field('Expiry').value(), '12/29');
      await assert.rejects(field('Guests').fill('2', AFTER_TYPING), /showed "20" in place of "2"/);
    });

    it('fails to fill a read-only field, which keeps its text', async () => {
      const { field } = await show('<label>Account <input readonly value="NO-93"></label>');
      await assert.rejects(field('Account').fill('SE-45', BRIEFLY), /read-only/);
      assert.equal(await field('Account').value(), 'NO-93');
    });

    it('types once into a field that sends its text and empties itself, and says so', async () => {
      const { log, field } = await show(
        `<input aria-label="Door code" oninput="if (this.value.length > 2) { say('tried'); this.value = '' }">`,
      );
      await assert.rejects(field('Door code').fill('907', AFTER_TYPING), /The text was sent once/);
      await expect(log).toHaveText('Log: tried');
      await field('Door code').fill('908', { shows: '' });
      await expect(log).toHaveText('Log: tried tried');
    });

    it('adds one item through a field that takes its text on change and lists it', async () => {
      const { page, field } = await show(`<input placeholder="Guest" onchange="add(this)"><ul id="guests"></ul><script>
        function add(input) { if (input.value) guests.innerHTML += '<li>' + input.value + '</li>'; input.value = '' }</script>`);
      for (const guest of ['Dr Lee', 'Dr Roy']) {
        await field('Guest').fill(guest);
        await field('Guest').submit();
      }
      const guests = page.list(by.textStartingWith('Dr '), Text);
      await expect(guests).toHaveCount(2);
      assert.deepEqual(await Promise.all((await guests.all()).map((it) => it.text())), ['Dr Lee', 'Dr Roy']);
    });

    it('taps the right place on a page that is scaled down for want of a viewport', async (t) => {
      // The rig's own page has a viewport, which removing the tag does not undo.
      const html = `<!doctype html>${LOG}<button style="margin: 600px 0 0 800px" onclick="say('archived')">Archive</button>`;
      const site = await serve((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(html));
      t.after(() => site.close());
      const { page, log } = await show(`<script>location.replace('${site.url}')</script>`);
      await page.button(by.role('button', 'Archive')).tap();
      await expect(log).toHaveText('Log: archived');
    });

    it('reaches a slotted button, and a field whose component hides its children', async () => {
      const { page, log, field } = await show(`
        <x-field><label>Street <input id="street"></label></x-field>
        <x-action onclick="say(street.value)"><b>Send</b></x-action>
        ${component('x-field', 'get childNodes() { return [] } get children() { return [] }')}
        ${component('x-action', `constructor() { super(); this.attachShadow({ mode: 'closed' }).innerHTML = '<button><slot></slot></button>' }`)}`);
      await field('Street').fill('Elm');
      await page.button(by.role('button', 'Send')).tap();
      await expect(log).toHaveText('Log: Elm');
    });

    it('reads the state of a pressed button, and of a component that states it through its internals', async () => {
      const { page, log } = await show(`
        <button aria-pressed="true" onclick="say(this.ariaPressed = String(this.ariaPressed === 'false'))">Bold</button>
        <x-tick aria-label="Gift wrap" style="display: block; width: 44px; height: 44px"></x-tick>
        ${component('x-tick', `constructor() { super(); const it = this.attachInternals(); it.role = 'checkbox'; it.ariaChecked = 'true' }`)}`);
      const bold = page.checkbox(by.text('Bold'));
      assert.equal(await page.checkbox(by.text('Gift wrap')).isChecked(), true);
      await assert.rejects(expect(bold).not.toBeChecked(BRIEFLY), /it was checked/);
      await bold.uncheck();
      await expect(bold).not.toBeChecked();
      await expect(log).toHaveText('Log: false');
    });

    it('sees a labelled picture and the text of a frame, and fills an editable block', async () => {
      const { page, field } = await show(`
        <svg role="img" aria-label="Low battery" width="40" height="20"><rect width="40" height="20"/></svg>
        <iframe srcdoc="<h3>Seat taken</h3>"></iframe>
        <p contenteditable role="textbox" aria-label="Review" style="min-height: 44px"></p>`);
      await expect(page.text(by.text('Low battery'))).toBeVisible();
      await expect(page.text(by.text('Seat taken'))).toBeVisible();
      await field('Review').fill('Quiet room');
      assert.equal(await field('Review').value(), 'Quiet room');
    });

    it('does not take a text for absent on its very first look at a page', async () => {
      const page = new Page(await rig.show('<p>Payment failed</p>'));
      await assert.rejects(expect(page.text(by.text('Payment failed'))).not.toBeVisible(BRIEFLY), /it was visible/);
    });

    it('collects texts that each stand in a row of their own', async () => {
      const stops = Array.from({ length: 30 }, (_, index) => `Stop ${index + 1}`);
      const rows = stops.map((it) => `<li style="height: 36px"><img alt="" width="12"><em>${it}</em></li>`);
      const { page } = await show(
        `<ol style="height: 80vh; overflow-y: scroll; list-style: none">${rows.join('')}</ol>`,
      );
      assert.deepEqual(await page.list(by.textStartingWith('Stop '), Text).collect((it) => it.text()), stops);
    });

    it('finds a sentence that is split over inline elements', async () => {
      const { page } = await show('<p><strong>3</strong> seats <em>left</em> today</p><p><b>4</b> seats sold</p>');
      await expect(page.text(by.text('3 seats left today'))).toHaveText('3 seats left today');
      assert.equal(await page.text(by.text('3 seats left today 4 seats sold')).isVisible(), false);
    });

    it('tells which tab is selected', async () => {
      const tab = (name: string, selected: boolean): string =>
        `<button role="tab" aria-selected="${selected}"
          onclick="for (const it of this.parentNode.children) it.ariaSelected = it === this">${name}</button>`;
      const { page } = await show(`<div role="tablist">${tab('Inbox', true)}${tab('Sent', false)}</div>`);
      const [inbox, sent] = [page.button(by.role('tab', 'Inbox')), page.button(by.role('tab', 'Sent'))];
      await expect(inbox).toBeSelected();
      await assert.rejects(expect(sent).toBeSelected(BRIEFLY), /it was not selected/);
      await sent.tap();
      await expect(sent).toBeSelected();
      await expect(inbox).not.toBeSelected();
    });

    for (const [kind, html] of [
      ['button', `<button onclick="say('tapped')">Order</button>`],
      ['text', '<p>Order</p>'],
    ] as const) {
      it(`refuses to check a plain ${kind}, or to say whether it is checked`, async () => {
        const { page, log } = await show(html);
        const order = page.checkbox(by.text('Order'));
        const [once, refusal] = [{ timeout: 150 }, /shows no checked state/];
        await assert.rejects(order.uncheck(once), refusal);
        await assert.rejects(expect(order).toBeChecked(once), refusal);
        await assert.rejects(expect(order).not.toBeChecked(once), refusal);
        await assert.rejects(order.check(BRIEFLY), refusal);
        assert.equal(await log.text(), 'Log:');
      });
    }

    it('chooses from an ARIA listbox, and not the same words elsewhere on the page', async () => {
      const { page, log } = await show(`<p onclick="say('astray')">Large</p>
        <div id="size" role="combobox" aria-label="Size" aria-haspopup="listbox" aria-controls="sizes" aria-expanded="false"
          tabindex="0" style="padding: 12px" onclick="sizes.hidden = false; this.ariaExpanded = true">Small</div>
        <ul id="sizes" role="listbox" hidden
          onclick="say(size.textContent = event.target.textContent); this.hidden = true; size.ariaExpanded = false">
          ${SIZES.map((it) => `<li role="option" style="padding: 12px">${it}</li>`).join('')}</ul>`);
      const size = page.select(by.role('select', 'Size'));
      await size.choose('Large');
      assert.equal(await size.value(), 'Large');
      await expect(log).toHaveText('Log: Large');
    });

    it('chooses from the menu of a button that shows its choice', async () => {
      const { page, log } = await show(`
        <button id="size" aria-haspopup="menu" onclick="sizes.hidden = false">Small</button>
        <div id="sizes" role="menu" hidden onclick="say(size.textContent = event.target.textContent); this.hidden = true">
          ${SIZES.map((it) => `<div role="menuitem" style="padding: 12px">${it}</div>`).join('')}</div>`);
      await page.select(by.role('button', 'Small')).choose('Medium');
      await expect(log).toHaveText('Log: Medium');
    });

    it('chooses in a dialog of radios, and presses its OK, in German too', async () => {
      for (const button of ['OK', 'Fertig']) {
        const { page, log } = await show(radioDialog(button));
        await page.select(by.role('select', 'Size')).choose('Large');
        await expect(log).toHaveText('Log: Large');
      }
    });

    it('confirms a choice with the button that it is told of', async () => {
      const { page, log } = await show(radioDialog('Apply'));
      await page.select(by.role('select', 'Size')).choose('Medium', { confirm: 'Apply' });
      await expect(log).toHaveText('Log: Medium');
    });

    it('asks for the name of the confirming button when the options stay open', async () => {
      const { page } = await show(radioDialog('Apply'));
      await assert.rejects(
        page.select(by.role('select', 'Size')).choose('Medium', { timeout: 1500 }),
        /the options stayed open.*choose\(option, \{ confirm \}\)/s,
      );
    });
  });
}

// Most of the time goes on waits that are meant to fail, so the two devices work side by side.
describe('web content', { concurrency: true }, () => PLATFORMS.forEach(describeOn));
