import { z } from 'zod';
import { ProfileSchema } from './schema';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

const WithExtends = ProfileSchema.extend({
  extends: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe('The profiles that this one is layered over.'),
});

export const strictJsonSchema = (): JsonSchema => z.toJSONSchema(WithExtends, { io: 'input', target: 'draft-7' });

/** For editors. One file is only a layer, so no key is required, and any value may be a variable. */
export function editorJsonSchema(): JsonSchema {
  const loosen = (key: string, value: unknown): unknown => {
    const schema = value as JsonSchema | null;
    if (key === 'required') return undefined;
    if (schema?.type === 'string' && !schema.enum && key !== 'propertyNames')
      return { ...schema, type: ['string', 'number'] };
    const isScalar = schema?.enum !== undefined || schema?.type === 'integer' || schema?.type === 'boolean';
    if (!isScalar) return value;
    const { description, default: byDefault, ...own } = schema;
    return { description, default: byDefault, anyOf: [own, { type: 'string', pattern: '\\$\\{' }] };
  };
  const schema = JSON.parse(JSON.stringify(strictJsonSchema()), loosen) as JsonSchema;
  return { ...schema, title: 'Tandem profile', patternProperties: { '^x-': {} } };
}
