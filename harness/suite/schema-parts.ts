// Shorthand for JSON Schema. The descriptions show up in editors.
export type Schema = Readonly<Record<string, unknown>>;
export type Keys = Readonly<Record<string, Schema>>;

/** Names end up in paths, so they hold no separators. */
export const ID_PATTERN = "^[A-Za-z0-9][A-Za-z0-9_.-]*$";
export const SYMBOL_PATTERN = "^[A-Za-z_][A-Za-z0-9_]*$";

export const described = (description: string, schema: Schema): Schema => ({ description, ...schema });
export const text = (description: string): Schema => ({ description, type: "string", minLength: 1 });
export const id = (description: string): Schema => ({ description, type: "string", pattern: ID_PATTERN });
export const flag = (description: string): Schema => ({ description, type: "boolean" });
export const amount = (description: string): Schema => ({ description, type: ["number", "string"] });
export const positive = (description: string): Schema => ({ description, type: "number", exclusiveMinimum: 0 });
export const count = (description: string): Schema => ({ description, type: "integer", minimum: 0 });
export const choice = (description: string, values: readonly unknown[]): Schema => ({ description, enum: values });
export const list = (items: Schema, minItems = 1): Schema => ({ type: "array", items, minItems });
export const pair = (items: Schema): Schema => ({ ...list(items, 2), maxItems: 2 });
export const mapping = (values: Schema): Schema => ({ type: "object", additionalProperties: values });
export const symbols = (values: Schema): Schema => ({ ...mapping(values), propertyNames: { pattern: SYMBOL_PATTERN } });
export const textOrList = (description: string): Schema => ({
  ...list({ type: "string" }),
  description,
  type: ["string", "array"],
});

export const object = (properties: Keys, required: readonly string[] = []): Schema => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});

export const PARAMETER: Schema = { type: ["number", "string", "boolean"] };
export const FORMULA: Schema = { $ref: "#/definitions/formula" };
