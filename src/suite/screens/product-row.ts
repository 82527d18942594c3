import { by, Widget } from '#tandem';

export interface ListedProduct {
  readonly name: string;
  readonly size: string;
  readonly price: string;
}

/** One product in the search results or the catalogue. */
export class ProductRow extends Widget {
  private readonly name = this.text(by.role('text').nth(0));
  private readonly size = this.text(by.role('text').nth(1));
  private readonly price = this.text(by.textStartingWith('£'));

  async read(): Promise<ListedProduct> {
    return { name: await this.name.text(), size: await this.size.text(), price: await this.price.text() };
  }
}
