import type { User } from '../../backend/model';
import { changeUser, currentUser } from '../backend';
import { h } from '../dom';
import { button, choice, field, labelled, page, status } from '../parts';
import { t } from '../texts';

const COUNTRIES = ['France', 'Germany', 'Ireland', 'Italy', 'Japan', 'Spain', 'United Kingdom', 'United States'];
const CONTACTS: Record<User['contactBy'], string> = { email: 'Mail', sms: 'Text message', post: 'Letter' };

const digitsOf = (text: string): string => text.replace(/\D/g, '');
const spaced = (phone: string): string => digitsOf(phone).replace(/^(\d{5})(\d)/, '$1 $2');

export async function settingsScreen(): Promise<HTMLElement[]> {
  const user = await currentUser();
  const signedIn = (name: string): string => `${t('Signed in as')} ${name}`;
  const current = h('p', { id: 'signed-in-as', className: 'lead' }, signedIn(user.firstName));
  const [nameField, name] = field('first-name', 'First name', { value: user.firstName });
  const [emailField, email] = field('email', 'Email', { type: 'email', value: user.email });
  const [addressField, address] = field('address', 'Address', { value: user.address });
  const [phoneField, phone] = field('phone', 'Phone', { type: 'tel', value: spaced(user.phone) });
  phone.oninput = () => (phone.value = spaced(phone.value));
  const options = COUNTRIES.map((it) => h('option', { selected: it === user.country }, it));
  const country = h('select', { id: 'country', ariaLabel: t('Country') }, ...options);
  const newsletter = h('input', { id: 'newsletter', type: 'checkbox', role: 'switch', checked: user.newsletter });
  const contacts = Object.keys(CONTACTS).map((value) =>
    h('input', { type: 'radio', name: 'contact', value, checked: value === user.contactBy }),
  );
  const saved = status();

  const save = async (): Promise<void> => {
    saved.textContent = '';
    const changed = await changeUser(user, {
      firstName: name.value,
      email: email.value,
      address: address.value,
      country: country.value,
      phone: digitsOf(phone.value),
      newsletter: newsletter.checked,
      contactBy: contacts.find(({ checked }) => checked)?.value as User['contactBy'],
    });
    current.textContent = signedIn(changed.firstName);
    saved.textContent = t('Saved');
  };

  return page(
    'Settings',
    current,
    nameField,
    emailField,
    labelled('Country', country),
    addressField,
    phoneField,
    choice('Newsletter', newsletter),
    h('h2', {}, t('Contact me by')),
    ...contacts.map((input) => choice(CONTACTS[input.value as User['contactBy']], input)),
    h('div', { className: 'actions' }, button('save', 'Save', save), saved),
  );
}
