import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { InputError } from "../../kernels/core/errors.js";
import { suggest } from "../../kernels/core/suggest.js";
import { Place } from "./place.js";
import { ID_PATTERN, type Schema } from "./schema-parts.js";

const MOST_REPORTED = 10;
const TYPE_NAMES: Readonly<Record<string, string>> = {
  object: "a mapping of keys",
  array: "a list",
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  null: "empty",
};

const validators = new Map<Schema, ValidateFunction>();

/** Reads a YAML or JSON file and holds it against a schema. Every mistake is reported with its line. */
export function readValidated<T>(file: string, schema: Schema, version: number): { data: T; place: Place } {
  const { data, place } = Place.open(file);
  const stated = (data as { version?: unknown } | null)?.version;
  if (typeof stated === "number" && stated > version) {
    place.at("version").fail(`format version ${stated} needs a newer Plumbline; this one reads up to ${version}`);
  }
  const options = {
    allErrors: true,
    verbose: true,
    allowUnionTypes: true,
    validateSchema: false,
    code: { optimize: false },
  };
  const validate = validators.get(schema) ?? new Ajv(options).compile(schema);
  validators.set(schema, validate);
  if (validate(data)) return { data: data as T, place };

  const mistakes = (validate.errors ?? []).flatMap((error) => explain(error, place));
  mistakes.sort((a, b) => a.place.position.line - b.place.position.line);
  throw new InputError(
    [...new Set(mistakes.map(({ place, text }) => `${place}: ${text}`))].slice(0, MOST_REPORTED).join("\n"),
  );
}

function explain(error: ErrorObject, root: Place): { place: Place; text: string }[] {
  const { keyword, params, data, parentSchema } = error;
  const path = error.instancePath
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  const place = root.at(...path);
  const key = path.findLast((step) => !/^\d+$/.test(step));
  const subject = key === undefined ? "the file" : `${key === path.at(-1) ? "" : "an entry of "}"${key}"`;
  const valid = Object.keys(parentSchema?.properties ?? {});
  switch (keyword) {
    case "if":
    case "propertyNames":
      return [];
    case "additionalProperties":
      return [
        {
          place: place.at(params.additionalProperty),
          text: `unknown key "${params.additionalProperty}"${suggest(params.additionalProperty, valid)}`,
        },
      ];
    case "required": {
      const misspelt = Object.keys(data as object).find(
        (own) => !valid.includes(own) && suggest(own, [params.missingProperty]).endsWith("?"),
      );
      if (misspelt === undefined) return [{ place, text: `the key "${params.missingProperty}" is missing` }];
      return [
        { place: place.at(misspelt), text: `unknown key "${misspelt}"${suggest(misspelt, [params.missingProperty])}` },
      ];
    }
    case "enum":
      return [
        {
          place,
          text: `${subject} cannot be ${JSON.stringify(data)}${suggest(String(data), params.allowedValues.map(String))}`,
        },
      ];
    case "type": {
      const wanted = [params.type]
        .flat()
        .map((type: string) => TYPE_NAMES[type])
        .join(" or ");
      // YAML reads an unquoted {n} as a mapping.
      const isPlaceholder =
        typeof data === "object" && data !== null && Object.values(data).join() === "" && wanted.includes("text");
      return [
        {
          place,
          text: `${subject} must be ${wanted}${isPlaceholder ? '; put a placeholder in quotes, as "{n}"' : ""}`,
        },
      ];
    }
    case "pattern": {
      const rule =
        params.pattern === ID_PATTERN ? "letters, digits and . _ -" : "letters, digits and _, and no digit first";
      return [
        {
          place: error.propertyName ? place.at(error.propertyName) : place,
          text: `the name "${data}" may have only ${rule}`,
        },
      ];
    }
    default:
      return [{ place, text: `${subject} ${error.message?.replace("NOT", "not")}` }];
  }
}
