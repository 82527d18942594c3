import { z } from 'zod';
import { asBoolean } from '../profile/values';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** One key of a record's schema. */
export interface Field {
  readonly key: string;
  readonly isRequired: boolean;
  readonly wants: JsonSchema;
}

/** "First name", "FIRST_NAME" and "firstName" are one name. */
export const plainName = (name: unknown): string =>
  String(name)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export function fieldsOf(schema: z.ZodObject): Field[] {
  const { properties = {}, required = [] } = z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) =>
      zodSchema._zod.def.type === 'date' && Object.assign(jsonSchema, { title: 'Date' }),
  });
  return Object.entries(properties as Record<string, JsonSchema>).map(([key, it]) => ({
    key,
    isRequired: required.includes(key),
    wants: it.anyOf?.[0] ?? it,
  }));
}

/** What a cell means for a field. Throws rather than guess. `dotMayGroup` is for a file from where 1.234 may be a thousand. */
export function meaningOf(cell: unknown, { wants, isRequired }: Field, dotMayGroup: boolean): unknown {
  if (cell instanceof Date) return wants.title === 'Date' ? cell : cell.toISOString().replace('T00:00:00.000Z', '');
  if (typeof cell === 'object' && cell !== null) return cell;
  // ="0123" is how a spreadsheet is made to keep a leading zero.
  const text = ((cell ?? '') as string | number | boolean)
    .toString()
    .trim()
    .normalize()
    .replace(/^="(.*)"$/s, '$1');
  if (text === '') return wants.type === 'string' && !wants.enum && isRequired ? '' : undefined;

  if (wants.type === 'number' || wants.type === 'integer')
    return typeof cell === 'number' ? cell : numberOf(text, dotMayGroup);
  if (wants.type === 'boolean') return asBoolean({ 0: 'no', 1: 'yes' }[text] ?? text);
  if (wants.enum) return wants.enum.find((choice) => String(choice).toLowerCase() === text.toLowerCase()) ?? text;
  if (wants.title === 'Date') {
    if (!z.union([z.iso.date(), z.iso.datetime({ offset: true })]).safeParse(text).success)
      throw new Error(`Write the date "${text}" as 2031-12-24.`);
    return new Date(text);
  }
  if (/^\d[.,]\d+E\+\d\d$/.test(text))
    throw new Error(`A spreadsheet has rounded this to "${text}". Format the column as text, and type it again.`);
  return wants.type === 'string' ? text : cell;
}

function numberOf(text: string, dotMayGroup: boolean): number {
  const mayBeThousands = new RegExp(`^[-+]?[1-9]\\d{0,2}[,${dotMayGroup ? '.' : ''}]\\d{3}$`).test(text);
  if (mayBeThousands)
    throw new Error(`"${text}" may be thousands or a fraction. Drop the separator, or add a 0 after a fraction.`);
  if (!/^[-+]?(\d+([.,]\d*)?|[.,]\d+)$/.test(text))
    throw new Error(`Expected a number such as 1234.5, but found "${text}".`);
  return Number(text.replace(',', '.'));
}
