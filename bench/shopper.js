const { randomUUID } = require('node:crypto');

async function call(route, body, token) {
  const [method, path] = route.split(' ');
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  const reply = await fetch(process.env.SHOP_API_URL + path, { method, headers, body: JSON.stringify(body) });
  const text = await reply.text();
  return reply.ok && text ? JSON.parse(text) : undefined;
}

/** For the peer and the floor: the shortcuts through the API that the sample suite takes. */
exports.Shopper = class Shopper {
  firstName = 'Amara';
  email = `test.${randomUUID().slice(-12)}@example.com`;
  password = 'Pw7!abcdefghijkl';

  async register() {
    this.login = await call('POST /users', this);
  }

  async remove() {
    this.login ??= await call('POST /sessions', this);
    if (this.login) await call(`DELETE /users/${this.login.user.id}`, undefined, this.login.token);
  }

  async products(search = '') {
    return (await call(`GET /products?search=${search}&pageSize=200`)).products;
  }

  async fillBasket(quantity) {
    const [product] = await this.products('phone');
    await call(`PUT /basket/${product.id}`, { quantity }, this.login.token);
  }

  basket() {
    return call('GET /basket', undefined, this.login.token);
  }

  orders() {
    return call('GET /orders', undefined, this.login.token);
  }
};
