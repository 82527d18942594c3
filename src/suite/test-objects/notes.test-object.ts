import { expect, testObject } from '#tandem';
import { HomeScreen } from '../screens/home.screen';
import { Navigation } from '../screens/navigation';
import { NotesScreen } from '../screens/notes.screen';

@testObject()
export class NotesTest {
  constructor(
    private readonly home: HomeScreen,
    private readonly notes: NotesScreen,
    private readonly navigation: Navigation,
  ) {}

  open(): Promise<void> {
    return this.home.open('Notes');
  }

  async save(note: string): Promise<void> {
    await this.open();
    await this.notes.write(note);
    await expect(this.notes.saved).toBeVisible();
  }

  async leaveAndReturn(): Promise<void> {
    await this.navigation.goBack();
    await this.open();
  }

  async expectNote(note: string): Promise<void> {
    await expect(this.notes.note).toHaveValue(note);
  }
}
