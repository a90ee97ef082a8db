import {
  createErrorHandler,
  englishStringTranslator,
  getDefaultFormState,
  type Registry,
  type RJSFSchema,
  type RJSFValidationError,
  replaceStringParameters,
  toPath,
  unwrapErrorHandler,
  type ValidatorType,
  validationDataMerge,
} from "@rjsf/utils";
import { isFile, type Path } from "../data.js";
import { type Envelope, wordingOf } from "../envelope.js";
import { errorTree } from "../errors/issues.js";
import { Checker, type Fault } from "./Checker.js";
import type { Wording } from "./wording.js";

/** The props that make a plain RJSF form speak with the server's words, and in its language. */
export function serverWording(envelope: Envelope, validator: ValidatorType) {
  const wording = wordingOf(envelope);
  const translateString: Registry["translateString"] = (text, params) => {
    const word = wording?.words[text];
    return word ? replaceStringParameters(word, params) : englishStringTranslator(text, params);
  };
  return { validator: wording ? worded(validator, wording) : validator, translateString };
}

/** The same validator, with another way to check a form's data. */
export const validatingWith = (
  validator: ValidatorType,
  validateFormData: ValidatorType["validateFormData"],
): ValidatorType => ({
  validateFormData,
  isValid: (...args) => validator.isValid(...args),
  rawValidation: (schema, data) => validator.rawValidation(schema, data),
  reset: () => validator.reset?.(),
});

const worded = (validator: ValidatorType, wording: Wording) =>
  validatingWith(validator, (formData, schema, customValidate, transformErrors, uiSchema) => {
    const passes = (part: RJSFSchema, value: unknown) => {
      try {
        return validator.isValid(part, value, schema);
      } catch {
        // A precompiled validator knows only its own schemas.
        return undefined;
      }
    };
    const json = JSON.stringify(formData) ?? "null";
    const data: unknown = JSON.parse(json);
    const found = new Checker(wording, passes).check(data);
    const faults = found.length > 0 ? found : tooLarge(json, data, wording);

    const paths = new Map(faults.map(({ path }) => [propertyOf(path), path]));
    const own = faults.map(({ path, name, message, params }): RJSFValidationError => {
      const property = propertyOf(path);
      return { name, property, message, params, stack: `${property} ${message}`.trim() };
    });
    const errors = transformErrors?.(own, uiSchema) ?? own;
    const errorSchema = errorTree(
      errors.map(({ property = "", message = "" }) => ({
        path: paths.get(property) ?? toPath(property).map(String),
        message,
      })),
    );
    if (!customValidate) return { errors, errorSchema };
    const filled = getDefaultFormState(validator, schema, formData, schema, true);
    const handler = customValidate(filled, createErrorHandler(filled), uiSchema, errorSchema);
    return validationDataMerge({ errors, errorSchema }, unwrapErrorHandler(handler));
  });

const propertyOf = (path: Path) => path.map((step) => `.${step}`).join("");

/** The error stands at the largest file, as that is what a person can take out. */
function tooLarge(json: string, data: unknown, { size }: Wording): Fault[] {
  if (json.length <= size.bytes) return [];
  const files = (value: unknown, path: Path): { path: Path; length: number }[] => {
    if (isFile(value)) return [{ path, length: value.length }];
    const members = Object.entries(typeof value === "object" ? (value ?? {}) : {});
    return members.flatMap(([key, inner]) =>
      files(inner, isFile(inner) && Array.isArray(value) ? path : [...path, key]),
    );
  };
  const [largest] = files(data, []).sort((a, b) => b.length - a.length);
  return [
    {
      path: largest?.path ?? [],
      name: "limit",
      message: size.message,
      params: { limit: size.bytes },
    },
  ];
}
