import { accountRoutes } from './accounts';
import { serve } from './http';
import { productRoutes } from './products';
import { shoppingRoutes } from './shopping';

const port = Number(process.env.PORT ?? 4010);

serve({ 'GET /health': () => ({ ok: true }), ...accountRoutes, ...productRoutes, ...shoppingRoutes }).listen(
  port,
  '127.0.0.1',
  () => {
    console.log(`The shop's backend is at http://127.0.0.1:${port}`);
  },
);
