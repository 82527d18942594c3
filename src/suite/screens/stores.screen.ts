import { by, Screen, screen } from '#tandem';

@screen()
export class StoresScreen extends Screen {
  private readonly locate = this.button({ android: by.id('locate'), ios: by.role('button', 'Find the nearest store') });
  readonly result = this.text({
    android: by.id('status'),
    ios: by.anyOf(by.textStartingWith('Nearest store'), by.text('Location is off')),
  });

  findNearest(): Promise<void> {
    return this.locate.tap();
  }
}
