// What this package adds to a theme.

import Form, { type FormProps, getDefaultRegistry, type ThemeProps, withTheme } from "@rjsf/core";
import {
  type FieldProps,
  getSubmitButtonOptions,
  type Registry,
  type SubmitButtonProps,
  TranslatableString,
  type UiSchema,
  type WidgetProps,
} from "@rjsf/utils";
import { type ComponentType, createContext, useContext, useMemo } from "react";
import { SharedContext } from "./context.js";
import { child, isRecord } from "./data.js";
import type { Envelope } from "./envelope.js";
import { withGroups } from "./groups.js";
import { withEveryEntry } from "./maps.js";
import type { AllTexts } from "./texts.js";
import { withLabelAndErrors, withSteadyVariant } from "./variants.js";
import { withFieldsets, withOptgroups } from "./widgets/choices.js";
import { widgets as ownWidgets } from "./widgets/index.js";
import { Lookup } from "./widgets/Lookup.js";
import { withDecimalComma, withTimeZone } from "./widgets/localized.js";
import { UNSEEN } from "./widgets/shared.js";
import { WizardContext } from "./wizard.js";

export const BusyContext = createContext(false);

/** The selects of a date have only a placeholder. */
const withDateLabels = (Select: ComponentType<WidgetProps>) =>
  function LabelledSelect(props: WidgetProps) {
    const isPartOfDate = props.label === "" && props.schema.type === "integer" && props.placeholder;
    return (
      <>
        {isPartOfDate && (
          <label htmlFor={props.id} style={UNSEEN}>
            {props.placeholder}
          </label>
        )}
        <Select {...props} />
      </>
    );
  };

/** Without a value, that of the Bootstrap theme goes on showing its last one. */
const withText = (Textarea: ComponentType<WidgetProps>) =>
  function ControlledTextarea(props: WidgetProps) {
    return <Textarea {...props} value={props.value ?? ""} />;
  };

/** Disabled while a submission is on its way. In a wizard it goes on to the next step, beside a button that goes back. */
const withSteps = (Button: ComponentType<SubmitButtonProps>) =>
  function SubmitButton({ uiSchema, registry }: SubmitButtonProps) {
    const { texts } = useContext(SharedContext);
    const [isBusy, wizard] = [useContext(BusyContext), useContext(WizardContext)];
    const own = getSubmitButtonOptions(uiSchema);
    const submitButtonOptions = {
      ...own,
      ...(wizard?.hasNext && { submitText: texts.next, norender: false }),
      ...(isBusy && { props: { ...own.props, disabled: true } }),
    };
    const button = (
      <Button registry={registry} uiSchema={{ "ui:options": { submitButtonOptions } }} />
    );
    if (!wizard) return button;
    return (
      <div className="jsonform-step-buttons">
        {wizard.place > 0 && (
          <button type="button" className="btn" onClick={() => wizard.open(wizard.place - 1)}>
            {texts.back}
          </button>
        )}
        {button}
      </div>
    );
  };

/** The theme's form, with this package's groups, pickers, buttons and widgets. */
export function useDressing(
  theme: ThemeProps | undefined,
  own: Partial<FormProps>,
  translate: Registry["translateString"],
  texts: AllTexts,
) {
  const Themed = useMemo(() => (theme ? withTheme(theme) : Form), [theme]);
  const stock = useMemo(() => getDefaultRegistry(), []);
  const { ObjectFieldTemplate: Fields, MultiSchemaFieldTemplate: Picker } = {
    ...stock.templates,
    ...theme?.templates,
    ...own.templates,
  };
  const { SubmitButton: Button } = {
    ...stock.templates.ButtonTemplates,
    ...theme?.templates?.ButtonTemplates,
    ...own.templates?.ButtonTemplates,
  };
  const base = { ...stock.widgets, ...theme?.widgets, ...own.widgets };
  const baseFields = { ...stock.fields, ...theme?.fields, ...own.fields };
  const fields = Object.entries(FIELD_WRAPPERS).map(([name, wrap]) => [
    name,
    wrapped(wrap, baseFields[name] as Field),
  ]);
  const { SubmitButton, ...templates } = useMemo(
    () => ({
      ObjectFieldTemplate: withGroups(Fields),
      MultiSchemaFieldTemplate: withLabelAndErrors(Picker),
      SubmitButton: withSteps(Button),
    }),
    [Fields, Picker, Button],
  );
  const widgets = Object.entries(WIDGET_WRAPPERS).map(([name, wrap]) => [
    name,
    wrapped(wrap, base[name] as Widget),
  ]);
  return {
    Themed,
    templates: {
      ...own.templates,
      ...templates,
      ButtonTemplates: { ...own.templates?.ButtonTemplates, SubmitButton },
    },
    fields: { ...own.fields, ...Object.fromEntries(fields) },
    widgets: { ...ownWidgets, Lookup, ...own.widgets, ...Object.fromEntries(widgets) },
    translateString(text: TranslatableString, params?: string[]) {
      if (text === TranslatableString.KeyLabel && !own.translateString) return texts.entryName;
      // RJSF reads the line about a file as Markdown and HTML.
      return translate(
        text,
        text === TranslatableString.FilesInfo ? params?.map(withoutMarkup) : params,
      );
    },
  };
}

type Widget = ComponentType<WidgetProps>;

type Field = ComponentType<FieldProps>;

const FIELD_WRAPPERS: Record<string, (field: Field) => Field> = {
  ObjectField: withEveryEntry,
  OneOfField: withSteadyVariant,
  AnyOfField: withSteadyVariant,
};

const WIDGET_WRAPPERS: Record<string, (widget: Widget) => Widget> = {
  SelectWidget: (Select) => withOptgroups(withDateLabels(Select)),
  RadioWidget: withFieldsets,
  CheckboxesWidget: withFieldsets,
  TextWidget: withDecimalComma,
  TextareaWidget: withText,
  DateTimeWidget: withTimeZone,
};

const wrappers = new WeakMap<object, WeakMap<object, unknown>>();

/** `wrap(inner)`, made only once. React would take a new one for another component, and reset its inputs. */
function wrapped<T extends object>(wrap: (inner: T) => T, inner: T): T {
  const made = wrappers.get(wrap) ?? new WeakMap();
  wrappers.set(wrap, made);
  if (!made.has(inner)) made.set(inner, wrap(inner));
  return made.get(inner) as T;
}

/** The uiSchema with the widget for each lookup. It is a copy, as RJSF writes cycles into that of a recursive type. */
export function uiSchemaFor({ uiSchema, searchUrl }: Envelope): UiSchema | undefined {
  const copy = (ui: unknown): unknown => {
    if (Array.isArray(ui)) return ui.map(copy);
    if (!isRecord(ui)) return ui;
    const members = Object.fromEntries(Object.entries(ui).map(([key, it]) => [key, copy(it)]));
    const isLookup =
      searchUrl !== undefined && typeof child(ui["ui:options"], "lookup") === "string";
    const hasOwnWidget = ![undefined, "updown"].some((it) => it === ui["ui:widget"]);
    return isLookup && !hasOwnWidget ? { ...members, "ui:widget": "Lookup" } : members;
  };
  return copy(uiSchema) as UiSchema | undefined;
}

const withoutMarkup = (text: string) =>
  text.replace(/[^\p{L}\p{N} ]/gu, (c) => `&#${c.codePointAt(0)};`);
