import { Device } from '@capacitor/device';
import { call, changeUser, currentUser } from '../backend';
import { h } from '../dom';
import { button, choice, page, report, status } from '../parts';
import { t } from '../texts';

export async function deliveryScreen(): Promise<HTMLElement[]> {
  const [user, providers] = await Promise.all([currentUser(), call<string[]>('GET /providers')]);
  const chosen = status();
  const show = (provider: string): void => void (chosen.textContent = provider && `${t('Sent by')} ${provider}`);
  const rows = providers.map((provider) => {
    const onclick = (event: Event): void => {
      event.preventDefault();
      changeUser(user, { provider }).then((changed) => show(changed.provider), report);
    };
    return h('a', { className: 'row', href: '#', onclick }, provider);
  });
  show(user.provider);
  return [...page('Delivery', ...rows), h('footer', {}, chosen)];
}

/** From Android 14 on, it has a button where the others have a switch. */
export async function updatesScreen(): Promise<HTMLElement[]> {
  const [user, { platform, osVersion }] = await Promise.all([currentUser(), Device.getInfo()]);
  const state = status();
  const toggle = h('input', { id: 'updates', type: 'checkbox', role: 'switch' });
  const turn = button('turn', '', () => set(!toggle.checked));
  const show = (isOn: boolean): void => {
    toggle.checked = isOn;
    turn.textContent = t(isOn ? 'Turn off' : 'Turn on');
    state.textContent = t(isOn ? 'Updates are on' : 'Updates are off');
  };
  const set = async (orderUpdates: boolean): Promise<void> =>
    show((await changeUser(user, { orderUpdates })).orderUpdates);
  toggle.onchange = () => set(toggle.checked).catch(report);
  show(user.orderUpdates);
  const hasButton = platform === 'android' && Number.parseInt(osVersion) >= 14;
  return page('Order updates', hasButton ? turn : choice('Order updates', toggle), state);
}
