import { z } from 'zod';
import { ApiClient, endpoint, helper } from '#tandem';

export const Product = z.object({ id: z.int(), name: z.string(), size: z.string(), cents: z.int() });
export type Product = z.infer<typeof Product>;

const listProducts = endpoint('GET /products', {
  query: z.object({ search: z.string(), pageSize: z.int() }),
  returns: z.object({ products: z.array(Product) }),
});

@helper()
export class ProductsApi {
  constructor(private readonly api: ApiClient) {}

  async all(search = ''): Promise<Product[]> {
    return (await this.api.call(listProducts, { query: { search, pageSize: 200 } }).expectOk()).products;
  }
}
