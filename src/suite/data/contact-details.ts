import { join } from 'node:path';
import { z } from 'zod';
import { readRecords } from '#tandem';

export const ContactDetails = z.object({
  country: z.string(),
  address: z.string(),
  email: z.string(),
  phone: z.string(),
});
export type ContactDetails = z.infer<typeof ContactDetails>;

const Address = ContactDetails.omit({ email: true }).extend({ city: z.string() });

export async function addressIn(city: string): Promise<Omit<ContactDetails, 'email'>> {
  const found = (await readRecords(join(__dirname, 'addresses.csv'), Address)).find((it) => it.city === city);
  if (!found) throw new Error(`addresses.csv has no address in ${city}.`);
  return { country: found.country, address: found.address, phone: found.phone };
}
