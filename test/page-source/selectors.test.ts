import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import {
  checkSelector,
  findAll,
  formatControlSelector,
  PageSourceError,
  parseControlSelector,
  parsePageSource,
  parseSelector,
  rectOf,
  ROLES,
  SelectorError,
} from '../../src/page-source';
import { needsRecordings, recording } from '../support/recordings';

const IOS = parsePageSource(`<AppiumAUT><XCUIElementTypeApplication type="XCUIElementTypeApplication" name="App">
  <XCUIElementTypeCell type="XCUIElementTypeCell" name="one" visible="true"><XCUIElementTypeButton name="Café" label="Café" enabled="true"/></XCUIElementTypeCell>
  <XCUIElementTypeCell type="XCUIElementTypeCell" name="two" visible="false"><XCUIElementTypeButton name="Tea" label="Tea" enabled="false"/></XCUIElementTypeCell>
</XCUIElementTypeApplication></AppiumAUT>`);
const DUMP =
  parsePageSource(`<hierarchy><node index="0" class="android.widget.ListView" resource-id="app:id/list" bounds="[0,10][100,210]">
  <node index="0" class="android.widget.TextView" text="Wi-Fi" checked="true"/><node index="1" class="android.widget.TextView" text="Data" content-desc="Mobile data"/>
</node></hierarchy>`);

const names = (root: typeof IOS, selector: string): string =>
  findAll(root, parseSelector(selector))
    .map((node) => node.getAttribute('name') ?? node.getAttribute('text') ?? 'list')
    .join();

describe('selector engines', () => {
  it('agree with every recorded case', needsRecordings, () => {
    const rows = recording('selector-cases.tsv').trim().split('\n').slice(1);
    assert.ok(rows.length > 0);
    for (const [file = '', selector = '', count] of rows.map((row) => row.split('\t'))) {
      assert.equal(
        findAll(parsePageSource(recording(file)), parseSelector(selector)).length,
        Number(count),
        `${file}: ${selector}`,
      );
    }
  });

  it('evaluate predicates and class chains', () => {
    const cases = {
      '-ios predicate string:label ==[cd] "CAFE"': 'Café',
      '-ios predicate string:NOT (enabled == 1 OR label == nil) AND name IN {"Tea", "one"}': 'Tea',
      '-ios predicate string:name LIKE "t?o" || name MATCHES "o.e"': 'one,two',
      '-ios class chain:XCUIElementTypeCell[-1]/*': 'Tea',
      '-ios class chain:**/XCUIElementTypeCell[$label BEGINSWITH "Ca"$]': 'one',
      '-ios class chain:**/*[`visible == false AND name ENDSWITH "o"`]': 'two',
    };
    for (const [selector, expected] of Object.entries(cases)) assert.equal(names(IOS, selector), expected, selector);
  });

  it('address the nodes of a uiautomator dump by class, as Appium would', () => {
    const cases = {
      '//android.widget.ListView/android.widget.TextView[2]': 'Data',
      'android.widget.TextView': 'Wi-Fi,Data',
      'id=list': 'list',
      '~Mobile data': 'Data',
      'android=new UiSelector().resourceIdMatches(".*list").childSelector(new UiSelector().checked(true))': 'Wi-Fi',
      'android=new UiSelector().textStartsWith("wi").fromParent(new UiSelector().index(1))': 'Data',
      'android=new UiSelector().className("android.widget.TextView").instance(1)': 'Data',
    };
    for (const [selector, expected] of Object.entries(cases)) assert.equal(names(DUMP, selector), expected, selector);
    assert.deepEqual(findAll(DUMP, parseSelector('id=list')).map(rectOf), [{ x: 0, y: 10, width: 100, height: 200 }]);
  });

  it('refuse what they do not know, with its position', () => {
    assert.throws(
      () => names(IOS, '-ios predicate string:label == "a" AND colour == 1'),
      /Unknown attribute "colour" at position 18/,
    );
    assert.throws(() => names(IOS, '-ios class chain:**/XCUIElementTypeCell[0]'), /at position 24/);
    assert.throws(
      () => names(DUMP, 'android=new UiSelector().txt("a")'),
      /Unsupported UiSelector method "txt" at position 18/,
    );
    assert.throws(() => parseSelector('Save'), /"Save" is not a selector/);
  });

  it("leave XPath 2.0's functions to the device, and still refuse a slip beside or in one", () => {
    assert.doesNotThrow(() => checkSelector('//*[ends-with(lower-case(@text), "a") or matches(@text, "^b")]'));
    assert.throws(() => checkSelector('//*[endswith(@text, "a")]'), /Unknown function endswith/);
    assert.throws(() => checkSelector('//*[ends-with(@text, "a"]'), /in: .*ends-with/);
  });

  it('answer any mangled selector with matches or a refusal, and nothing else', () => {
    const pieces = fc.constantFrom(
      ...'**/ * [ ] ` $ ( ) " \\ . ; 1 - == label AND NOT IN { } MATCHES text new UiSelector() // @ ,'.split(' '),
      ' ',
    );
    const prefixes = fc.constantFrom('android=', '-ios predicate string:', '-ios class chain:', '//');
    const property = fc.property(prefixes, fc.array(pieces, { maxLength: 10 }), (prefix, parts) => {
      try {
        names(IOS, prefix + parts.join(''));
      } catch (error) {
        assert.ok(error instanceof SelectorError, String(error));
      }
    });
    fc.assert(property, { seed: 4, numRuns: 3000 });
  });
});

describe('an XPath from an element', () => {
  it('starts above the element on Android and at it on iOS, as their servers do, and stays inside it', () => {
    const count = (root: typeof IOS, scope: string, value: string): number =>
      findAll(findAll(root, parseSelector(scope))[0] ?? root, { using: 'xpath', value }).length;
    assert.deepEqual(
      ['./android.widget.TextView', './*/android.widget.TextView', './/android.widget.TextView'].map((it) =>
        count(DUMP, 'id=list', it),
      ),
      [0, 2, 2],
    );
    assert.deepEqual(
      ['./XCUIElementTypeButton', '(//XCUIElementTypeButton)[1]', '../*/*/*'].map((it) => count(IOS, '~two', it)),
      [1, 1, 0],
    );
  });
});

describe('a selector of controls', () => {
  it('reads back as it was written, whatever its text holds', () => {
    const words = fc.oneof(fc.string({ minLength: 1, unit: 'binary' }), fc.constantFrom(/^a\/b]"/i, /[/\]]x/, /\\/u));
    const property = fc.property(fc.constantFrom(...ROLES), words, (role, name) => {
      for (const selector of [
        { is: 'role', value: role, name },
        { is: 'role', value: role },
        { is: 'text', value: name },
      ] as const)
        assert.deepEqual(parseControlSelector(formatControlSelector(selector)), selector);
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });

  it('is refused with its position when it is malformed', () => {
    const cases = {
      'text=Save': /double quotes .* at position 6/,
      'text=""': /double quotes/,
      'text="a\\q"': /JSON's escapes at position 6/,
      'text=/(/': /Invalid regular expression/,
      'role=button[label="a"]': /"name=" at position 13/,
      'role=button[name="a"] x': /the end at position 23/,
    };
    for (const [selector, message] of Object.entries(cases))
      assert.throws(() => parseControlSelector(selector), message);
  });
});

describe('a page source', () => {
  it('is refused when it is empty, cut short or declares entities', () => {
    for (const xml of [
      '',
      'text',
      '<hierarchy><node text="a"',
      '<hierarchy><node>',
      '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>',
    ]) {
      assert.throws(() => parsePageSource(xml), PageSourceError, xml);
    }
  });
});
