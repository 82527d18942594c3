import { by, Screen, screen } from '#tandem';

@screen()
export class ProductScreen extends Screen {
  protected readonly addToBasket = this.button({ android: by.id('add'), ios: by.role('button', 'Add to basket') });
  readonly picture = this.text({ android: by.id('picture'), ios: by.role('image', 'Picture') });
  readonly name = this.text({ android: by.id('product-name'), ios: by.textContaining(', ') });
  readonly price = this.text({ android: by.id('product-price'), ios: by.textStartingWith('£') });
}
