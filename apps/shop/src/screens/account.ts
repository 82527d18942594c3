import { Capacitor } from '@capacitor/core';
import { Toast } from '@capacitor/toast';
import { startSession } from '../backend';
import { h } from '../dom';
import { button, field, page } from '../parts';
import { t } from '../texts';

const EMAIL = /^[^@\s]+@[^@\s]+\.[^@\s]+$/;

export function loginScreen(): HTMLElement[] {
  const [emailField, email] = field('email', 'Email', { type: 'email' });
  const [passwordField, password] = field('password', 'Password', { type: 'password' });
  const banner = h('p', { id: 'banner', className: 'banner' });

  const logIn = async (): Promise<void> => {
    if (EMAIL.test(email.value)) {
      await startSession('POST /sessions', { email: email.value, password: password.value });
      location.replace('#/home');
    } else if (Capacitor.getPlatform() === 'android') {
      await Toast.show({ text: t('Enter a valid email address') });
    } else {
      banner.textContent = t('Enter a valid email address');
    }
  };

  const signUp = h('a', { id: 'sign-up', className: 'quiet', href: '#/sign-up' }, t('Create an account'));
  return [
    h('header', { className: 'hero' }, h('small', {}, 'Tandem Shop'), h('h1', { id: 'title' }, t('Welcome back'))),
    h('main', {}, emailField, passwordField, button('log-in', 'Log in', logIn), banner, signUp),
  ];
}

export function signUpScreen(): HTMLElement[] {
  const [nameField, name] = field('first-name', 'First name');
  const [emailField, email] = field('email', 'Email', { type: 'email' });
  const [passwordField, password] = field('password', 'Password', { type: 'password' });

  const signUp = async (): Promise<void> => {
    await startSession('POST /users', { firstName: name.value, email: email.value, password: password.value });
    location.replace('#/home');
  };
  return page('Create an account', nameField, emailField, passwordField, button('create', 'Sign up', signUp));
}
