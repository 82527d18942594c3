import type { Product, ProductPage } from '../../backend/model';
import { call } from '../backend';
import { h } from '../dom';
import { button, page, productRow } from '../parts';
import { price, t } from '../texts';

const ROW_HEIGHT = 60;
const SPARE_ROWS = 2;

/** Only the rows in view exist, as in a RecyclerView or a UITableView. */
export async function catalogueScreen(): Promise<HTMLElement[]> {
  const { products } = await call<ProductPage>('GET /products?pageSize=200');
  const track = h('div', { className: 'track' });
  track.style.height = `${products.length * ROW_HEIGHT}px`;
  const scroller = h('div', { className: 'scroller' }, track);
  const drawn = new Map<number, HTMLElement>();

  const draw = (): void => {
    const first = Math.floor(scroller.scrollTop / ROW_HEIGHT) - SPARE_ROWS;
    const last = Math.ceil((scroller.scrollTop + innerHeight) / ROW_HEIGHT) + SPARE_ROWS;
    for (const [index, product] of products.entries()) {
      if (index < first || index > last) {
        drawn.get(index)?.remove();
        drawn.delete(index);
      } else if (!drawn.has(index)) {
        const row = productRow(product);
        row.style.top = `${index * ROW_HEIGHT}px`;
        track.insertBefore(row, drawn.get(Math.min(...[...drawn.keys()].filter((other) => other > index))) ?? null);
        drawn.set(index, row);
      }
    }
  };
  scroller.onscroll = draw;
  draw();
  return page('Catalogue', scroller);
}

export async function productScreen(id = ''): Promise<HTMLElement[]> {
  const { name, size, cents } = await call<Product>(`GET /products/${encodeURIComponent(id)}`);
  const add = async (): Promise<void> => {
    await call(`PUT /basket/${encodeURIComponent(id)}`, { quantity: 1 });
    location.hash = '#/basket';
  };
  return page(
    'Product',
    h('div', { id: 'picture', className: 'picture', role: 'img', ariaLabel: t('Picture') }),
    h('p', { id: 'product-name', className: 'name' }, `${name}, ${size}`),
    h('p', { id: 'product-price', className: 'lead' }, price(cents)),
    button('add', 'Add to basket', add),
  );
}
