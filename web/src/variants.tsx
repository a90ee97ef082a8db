// The picker of an enum's variant, or of an optional section.

import type {
  FieldProps,
  MultiSchemaFieldTemplateProps,
  SchemaUtilsType,
  ValidatorType,
  WidgetProps,
} from "@rjsf/utils";
import {
  type ComponentType,
  cloneElement,
  isValidElement,
  useContext,
  useEffect,
  useMemo,
  useRef,
} from "react";
import { SharedContext } from "./context.js";
import { child, groupBy } from "./data.js";
import { fingerprint } from "./fingerprint.js";
import { useLatest } from "./useLatest.js";
import { UNSEEN } from "./widgets/shared.js";
import { useNote } from "./widgets/useNote.js";

const Children = ({ children }: WidgetProps) => children;

/** RJSF gives the picker of a variant no label, and shows its errors only with a variant that has an input. */
export const withLabelAndErrors = (Template: ComponentType<MultiSchemaFieldTemplateProps>) =>
  function Picker(props: MultiSchemaFieldTemplateProps) {
    const { texts } = useContext(SharedContext);
    const { selector, optionSchemaField: variant, schema, uiSchema, registry } = props;
    const onPick = useKeptVariant(props);
    if (!isValidElement<WidgetProps>(selector)) return <Template {...props} />;
    const { id, label, rawErrors = [] } = selector.props;
    const hasInput =
      isValidElement<WidgetProps>(variant) && variant.props.uiSchema?.["ui:widget"] !== "hidden";
    const fieldPathId = { $id: id.replace(/__(oneof|anyof)_select$/, ""), path: [] };
    const { FieldErrorTemplate } = registry.templates;
    const variants: unknown[] = uiSchema?.oneOf ?? uiSchema?.anyOf ?? [];
    const groups = groupBy(variants.keys(), (index) =>
      child(child(variants[index], "ui:options"), "choiceGroup"),
    );
    groups.delete(undefined);
    const choiceGroups = [...groups].map(([title, values]) => ({ title, values }));
    // With the picker's props, for a template that looks at them.
    const labelled = (
      <Children {...selector.props} onChange={onPick}>
        <label htmlFor={id} id={`${id}__name`} style={UNSEEN}>
          {label ? `${label}: ${texts.variant}` : texts.variant}
        </label>
        {cloneElement(selector, {
          onChange: onPick,
          options: { ...selector.props.options, choiceGroups },
        })}
        {!hasInput && (
          <FieldErrorTemplate errors={rawErrors} {...{ fieldPathId, schema, uiSchema, registry }} />
        )}
      </Children>
    );
    return <Template {...props} selector={labelled} />;
  };

/**
 * RJSF tells the variant from the data, and a variant that is still blank looks like any other. So the
 * draft has a note of what was picked, and for which data. Gives the picker's `onChange`.
 */
function useKeptVariant({
  selector,
  optionSchemaField: variant,
  schema,
}: MultiSchemaFieldTemplateProps) {
  const picker = isValidElement<WidgetProps>(selector) ? selector.props : undefined;
  const data = fingerprint(
    isValidElement<WidgetProps>(variant) ? variant.props.formData : undefined,
  );
  // Two enums that are flattened into one struct have one id.
  const titles = (schema.oneOf ?? schema.anyOf ?? []).map((it) => child(it, "title"));
  const [note, setNote] = useNote(`variant ${picker?.id} ${fingerprint(titles)}`);
  const [first, latest] = [useRef(note), useLatest({ picker, data })];

  useEffect(() => {
    const [{ picker, data }, [picked, pickedFor]] = [
      latest.current,
      first.current?.split(" ") ?? [],
    ];
    first.current = undefined;
    if (pickedFor === data && picked !== String(picker?.value)) picker?.onChange(Number(picked));
  }, [first, latest]);
  const now = note === undefined ? undefined : `${picker?.value} ${data}`;
  useEffect(() => setNote(now), [now, setNote]);

  return (index: unknown) => {
    setNote("");
    picker?.onChange(index);
  };
}

/**
 * RJSF picks the variant anew after each key, so a half-typed value could land in another variant, and
 * get its default. Here only a change from outside does that.
 */
export const withSteadyVariant = (Field: ComponentType<FieldProps>) =>
  function SteadyVariant(props: FieldProps) {
    const isOwnChange = useRef(false);
    useEffect(() => {
      isOwnChange.current = false;
    });
    const registry = useMemo(() => {
      const stock = stockUtils.get(props.registry.schemaUtils) ?? props.registry.schemaUtils;
      const schemaUtils: SchemaUtilsType = Object.create(stock);
      schemaUtils.getClosestMatchingOption = (data, options, selected = -1, ...rest) =>
        isOwnChange.current
          ? selected
          : stock.getClosestMatchingOption(data, options, selected, ...rest);
      stockUtils.set(schemaUtils, stock);
      return { ...props.registry, schemaUtils };
    }, [props.registry]);
    const onChange: FieldProps["onChange"] = (...change) => {
      isOwnChange.current = true;
      props.onChange(...change);
    };
    return <Field {...props} {...{ registry, onChange }} />;
  };

/** An enum inside another must not inherit its steadiness. */
const stockUtils = new WeakMap<SchemaUtilsType, SchemaUtilsType>();

/**
 * The validator by which RJSF tells variants apart. If an enum has one variant for free text beside its
 * unit variants, any other text is that variant. RJSF would replace a half-typed one by a unit variant.
 */
export function lenientWithTexts(validator: ValidatorType, root: unknown): ValidatorType {
  const unitsBeside = new Map<string, unknown[]>();
  const visit = (schema: unknown) => {
    const branches = child(schema, "anyOf") ?? child(schema, "oneOf");
    const texts = Array.isArray(branches)
      ? branches.filter((it) => child(it, "type") === "string")
      : [];
    const [free, other] = texts.filter((it) => !child(it, "enum"));
    if (free && !other)
      unitsBeside.set(
        JSON.stringify(free),
        texts.flatMap((it) => child(it, "enum") ?? []),
      );
    if (typeof schema === "object") Object.values(schema ?? {}).forEach(visit);
  };
  visit(root);
  const isValid: ValidatorType["isValid"] = (schema, data, rootSchema) => {
    const units = typeof data === "string" ? unitsBeside.get(JSON.stringify(schema)) : undefined;
    return units ? !units.includes(data) : validator.isValid(schema, data, rootSchema);
  };
  return { ...validator, isValid };
}
