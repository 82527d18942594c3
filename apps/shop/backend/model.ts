interface Details {
  firstName: string;
  email: string;
  country: string;
  address: string;
  phone: string;
  newsletter: boolean;
  orderUpdates: boolean;
  contactBy: 'email' | 'sms' | 'post';
  provider: string;
}

export interface User extends Details {
  readonly id: string;
}

export interface Product {
  readonly id: number;
  readonly name: string;
  readonly size: string;
  readonly cents: number;
}

export interface ProductPage {
  readonly products: readonly Product[];
  readonly total: number;
}

export interface BasketLine {
  readonly product: Product;
  readonly quantity: number;
}

export interface Order {
  readonly number: number;
  readonly lines: readonly BasketLine[];
}
