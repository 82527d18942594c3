import { hasFault } from '../../appium/command-error';
import { ELEMENT_KEY } from '../../appium/session';
import type { Command, Session } from '../../appium/session';
import type { Controls, WebView } from '../../controls/controls';
import { SetupError } from '../../errors';
import { counted, quote } from '../../wording';
import type { Query } from '../locators/search';
import { NotYet } from '../waiting/retry';
import { findInPage } from './find-in-page';
import type { Facts, Found, Surface } from './surface';

/** Picks the web view to use from those the app has open. Returning none waits for more. */
export type WebViewChoice = (views: readonly WebView[]) => WebView | undefined;

const FIND = `return (${findInPage.toString()}).apply(null, arguments)`;
const CHOOSE_OPTION = `var select = arguments[0], label = arguments[1];
var option = Array.from(select.options).find(function (it) { return it.label.trim() === label; });
if (option) option.selected = true;
if (option) ['input', 'change'].forEach(function (type) { select.dispatchEvent(new Event(type, { bubbles: true })); });`;

const reference = (id: string): object => ({ [ELEMENT_KEY]: id });

/** A web page, in a web view or the mobile browser. The session switches to it for each command that needs it. */
export class WebSurface implements Surface {
  readonly kind = 'web';
  private chosen?: { view: WebView; launch: number };

  constructor(
    private readonly session: Session,
    private readonly controls: Controls,
    private readonly choice: WebViewChoice = (views) => (views.length === 1 ? views[0] : undefined),
  ) {}

  async find(query: Query, scope?: Found): Promise<Found[]> {
    if (query.kind === 'selector' && query.using !== 'xpath') {
      throw new SetupError(
        `A web page cannot be searched by ${query.using}. Use by.css(), by.id(), by.text() or by.role().`,
      );
    }
    const { browser, launches: launch } = this.session;
    const view = browser ?? (this.chosen?.launch === launch ? this.chosen.view : await this.choose());
    // The choice stands for as long as it finds something: a web view comes and goes with its screen.
    this.chosen = undefined;
    const args = [query, scope ? reference(scope.id) : null];
    let matches: { element: Record<string, string>; facts: Facts }[];
    try {
      matches = (await this.session.repeatable((driver) => driver.executeScript(FIND, args), {
        view,
      })) as typeof matches;
    } catch (error) {
      throw hasFault(error, 'no window') ? new NotYet('the web view had closed') : error;
    }
    if (matches.length > 0 && 'url' in view) this.chosen = { view: view as WebView, launch };

    const send = <T>(command: Command<T>, secret?: boolean): Promise<T> => this.session.send(command, { view, secret });
    return matches.map(({ element, facts }): Found => {
      const id = element[ELEMENT_KEY] ?? element.ELEMENT ?? '';
      return {
        ...facts,
        id,
        attribute: async (name) =>
          (await this.session.repeatable((driver) => driver.getElementAttribute(id, name), { view })) ?? undefined,
        tap: () => send((driver) => driver.elementClick(id)),
        async enter(text, secret) {
          if (facts.type === 'select') {
            await send((driver) => driver.executeScript(CHOOSE_OPTION, [reference(id), text]));
            return;
          }
          if (facts.value !== '') await send((driver) => driver.elementClear(id));
          if (text !== '') await send((driver) => driver.elementSendKeys(id, text), secret);
        },
      };
    });
  }

  private async choose(): Promise<WebView> {
    const views = await this.controls.webViews();
    const chosen = views.length > 0 ? this.choice(views) : undefined;
    if (chosen) return chosen;
    if (views.length === 0) throw new NotYet('no web view is open, or it cannot be debugged');
    const listing = views.map(({ title, url }) => `\n  ${quote(title)} at ${url}`).join('');
    throw new NotYet(`none of ${counted(views.length, 'web view')} was chosen by this.webView(..., choice):${listing}`);
  }
}
