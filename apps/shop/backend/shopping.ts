import { z } from 'zod';
import { caller, withEmail } from './accounts';
import type { Account } from './accounts';
import { HttpError } from './http';
import type { Routes } from './http';
import type { BasketLine } from './model';
import { productWithId } from './products';

const linesOf = ({ basket }: Account): BasketLine[] =>
  [...basket].map(([id, quantity]) => ({ product: productWithId(id), quantity }));

export const shoppingRoutes: Routes = {
  'GET /basket': (request) => linesOf(caller(request)),

  'PUT /basket/:productId'(request) {
    const account = caller(request);
    const { quantity } = z.object({ quantity: z.int().min(0).max(99) }).parse(request.body);
    account.basket.set(productWithId(request.params[0]).id, quantity);
    return linesOf(account);
  },

  'GET /orders': (request) => caller(request).orders,

  // The basket is kept, so nothing here would hide an order that was sent twice.
  'POST /orders'(request) {
    const account = caller(request);
    const lines = linesOf(account).filter(({ quantity }) => quantity > 0);
    if (lines.length === 0) throw new HttpError(409, 'The basket is empty');
    const order = { number: account.orders.length + 1, lines };
    account.orders.push(order);
    console.log(`Order ${order.number} of ${account.user.id}`);
    return order;
  },

  'GET /list': (request) => caller(request).list,

  'POST /list/items'(request) {
    const { list } = caller(request);
    list.push(z.object({ text: z.string().trim().min(1) }).parse(request.body).text);
    return list;
  },

  'POST /list/members'(request) {
    const { list } = caller(request);
    const member = withEmail(z.object({ email: z.email() }).parse(request.body).email);
    if (!member) throw new HttpError(404, 'No such user');
    return (member.list = list);
  },
};
