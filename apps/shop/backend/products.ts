import { z } from 'zod';
import { HttpError } from './http';
import type { Routes } from './http';
import type { Product, ProductPage } from './model';

const MAKES = ['Aurora', 'Birch', 'Comet', 'Delta', 'Ember', 'Fjord', 'Glade', 'Harbor'];
const RANGES = [
  { kind: 'Phone', sizes: ['64 GB', '128 GB', '256 GB'], cents: 39_900 },
  { kind: 'Case', sizes: ['Clear', 'Leather', 'Rugged', 'Slim', 'Wallet'], cents: 1400 },
  { kind: 'Charger', sizes: ['20 W', '45 W', '65 W'], cents: 1900 },
  { kind: 'Earbuds', sizes: ['Black', 'White', 'Sand'], cents: 5900 },
  { kind: 'Cable', sizes: ['0.5 m', '1 m', '2 m', '3 m'], cents: 700 },
  { kind: 'Stand', sizes: ['Desk', 'Car', 'Bike', 'Wall'], cents: 2200 },
];

// Three sellers offer each make's screen guard, so the catalogue holds rows that look exactly alike.
const PRODUCTS: Product[] = MAKES.flatMap((make, position) => [
  ...RANGES.flatMap(({ kind, sizes, cents }) =>
    sizes.map((size, step) => ({ name: `${make} ${kind}`, size, cents: cents + 100 * position + (cents / 4) * step })),
  ),
  ...Array.from({ length: 3 }, () => ({ name: `${make} Screen Guard`, size: 'One size', cents: 900 })),
]).map((product, index) => ({ id: index + 1, ...product }));

const PROVIDERS = [
  'Arrow Post',
  'Blue Van',
  'City Cycles',
  'Dove Express',
  'Eastway',
  'Fleet & Co',
  'Green Mile',
  'Hop Parcel',
  'Island Air',
  'Juniper Freight',
  'Kite Courier',
  'Locker Box',
  'Metro Drop',
  "Night Owl's",
  'Orbit',
  'Pony Mail',
];

const Search = z.object({
  search: z.string().default(''),
  page: z.coerce.number().int().min(1).default(1),
  pageSize: z.coerce.number().int().min(1).max(200).default(20),
});

export function productWithId(id: string | number | undefined): Product {
  const product = PRODUCTS.find((it) => it.id === Number(id));
  if (!product) throw new HttpError(404, 'No such product');
  return product;
}

export const productRoutes: Routes = {
  'GET /products'({ query }): ProductPage {
    const { search, page, pageSize } = Search.parse(query);
    const matches = PRODUCTS.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
    return { products: matches.slice((page - 1) * pageSize, page * pageSize), total: matches.length };
  },
  'GET /products/:id': ({ params }) => productWithId(params[0]),
  'GET /providers': () => PROVIDERS,
};
