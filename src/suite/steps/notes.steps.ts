import { Given, Then, When } from '@cucumber/cucumber';
import type { TandemWorld } from '#tandem';
import { NotesTest } from '../test-objects/notes.test-object';

Given('I have saved the note {string}', function (this: TandemWorld, note: string) {
  return this.get(NotesTest).save(note);
});

When('I open my notes', function (this: TandemWorld) {
  return this.get(NotesTest).open();
});

When('I leave my notes and return', function (this: TandemWorld) {
  return this.get(NotesTest).leaveAndReturn();
});

Then('my note reads {string}', function (this: TandemWorld, note: string) {
  return this.get(NotesTest).expectNote(note);
});
