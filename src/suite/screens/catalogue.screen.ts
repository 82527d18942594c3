import { by, Screen, screen } from '#tandem';
import { ProductRow } from './product-row';
import type { ListedProduct } from './product-row';

@screen()
export class CatalogueScreen extends Screen {
  private readonly products = this.list(by.role('link').has(by.textStartingWith('£')), ProductRow);

  allProducts(): Promise<ListedProduct[]> {
    return this.products.collect((row) => row.read());
  }

  async open(name: string, size: string): Promise<void> {
    const row = await this.products.scrollTo([by.text(name), by.text(size)]);
    await row.root.tap();
  }
}
