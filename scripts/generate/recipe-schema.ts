import { operations } from '../../src/operations';
import type { Operation } from '../../src/operations/operation';
import type { Parameter, Parameters } from '../../src/operations/parameter';
import { EXPECTED_TYPES, readParameters, RECIPE_VERSION, STEP_KEYS } from '../../src/operations/recipe/recipe';

export const RECIPE_SCHEMA = 'media/recipe.schema.json';

const entries = { type: ['array', 'string', 'number'], items: { type: ['string', 'number'] } };

function valuesOf(parameter: Parameter): object {
  switch (parameter.type) {
    case 'integer':
    case 'number':
      return { type: parameter.type, minimum: parameter.min, maximum: parameter.max };
    case 'boolean':
      return { type: 'boolean' };
    case 'choice':
      return { enum: Object.keys(parameter.choices), enumDescriptions: Object.values(parameter.choices) };
    case 'text':
      return { type: ['string', 'number', 'boolean'], examples: parameter.examples && Object.keys(parameter.examples) };
    case 'share':
    case 'column':
      return { type: ['string', 'number'] };
    case 'file':
      return { type: 'string' };
    default:
      return entries;
  }
}

/** The JSON schema by which VS Code completes and checks a recipe. */
export function recipeSchema(): object {
  const describe = (parameter: Parameter): object => ({
    description: parameter.help,
    default: parameter.default,
    ...valuesOf(parameter),
  });
  const propertiesOf = (parameters: Parameters): object =>
    Object.fromEntries(
      Object.entries(parameters).map(([name, parameter]) => {
        const isShared = Object.hasOwn(readParameters, name) && readParameters[name].help === parameter.help;
        return [name, isShared ? { $ref: `#/properties/read/properties/${name}` } : describe(parameter)];
      }),
    );
  const own = (key: keyof typeof STEP_KEYS): object => ({
    [key]: { description: STEP_KEYS[key], type: key === 'off' ? 'boolean' : 'string' },
  });
  const stepOf = ({ id, parameters, viewButton, hasPage, hasLog }: Operation): object => ({
    if: { properties: { do: { const: id } }, required: ['do'] },
    then: {
      additionalProperties: false,
      properties: {
        ...{ do: true, as: true, from: true, off: true, save: true },
        ...((viewButton ?? hasPage) && own('report')),
        ...(hasLog && own('log')),
        ...propertiesOf(parameters),
      },
    },
  });
  const verb = {
    description: STEP_KEYS.do,
    enum: operations.map(({ id }) => id),
    enumDescriptions: operations.map(({ description }) => description),
  };
  const column = {
    type: 'object',
    required: ['type'],
    additionalProperties: false,
    properties: {
      type: { enum: EXPECTED_TYPES },
      missing: { type: 'number', minimum: 0, maximum: 1 },
      labels: { type: 'array', items: { type: 'string' } },
    },
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Quern recipe',
    type: 'object',
    required: ['quern', 'steps'],
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      quern: { description: 'The version of the format.', const: RECIPE_VERSION },
      source: {
        description: 'The file to run on, relative to the recipe.',
        type: ['string', 'array'],
        items: { type: 'string' },
      },
      read: {
        description: 'How the source is read. What is left out is detected.',
        type: 'object',
        additionalProperties: false,
        properties: Object.fromEntries(
          Object.entries(readParameters).map(([name, parameter]) => [name, describe(parameter)]),
        ),
      },
      steps: {
        type: 'array',
        minItems: 1,
        items: {
          type: 'object',
          required: ['do'],
          properties: { do: verb, ...own('as'), ...own('from'), ...own('off'), ...own('save') },
          allOf: operations.map(stepOf),
        },
      },
      expect: {
        description: 'By column, what the source held. A file that differs gets a warning or an error.',
        type: 'object',
        additionalProperties: column,
      },
    },
  };
}
