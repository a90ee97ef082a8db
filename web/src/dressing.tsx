// What this package adds to a theme.

import Form, { type FormProps, getDefaultRegistry, type ThemeProps, withTheme } from "@rjsf/core";
import {
  getSubmitButtonOptions,
  type MultiSchemaFieldTemplateProps,
  type Registry,
  type SubmitButtonProps,
  TranslatableString,
  type WidgetProps,
} from "@rjsf/utils";
import {
  type ComponentType,
  type CSSProperties,
  createContext,
  isValidElement,
  useContext,
  useMemo,
} from "react";
import { SharedContext } from "./context.js";
import { withGroups } from "./groups.js";
import { widgets as ownWidgets } from "./widgets/index.js";
import { WizardContext } from "./wizard.js";

export const BusyContext = createContext(false);

const UNSEEN: CSSProperties = { position: "absolute", clipPath: "inset(50%)" };

const Children = ({ children }: WidgetProps) => children;

/** RJSF gives the picker of a variant no label, and shows its errors only with a variant that has an input. */
const withLabelAndErrors = (Template: ComponentType<MultiSchemaFieldTemplateProps>) =>
  function Picker(props: MultiSchemaFieldTemplateProps) {
    const { texts } = useContext(SharedContext);
    const { selector, optionSchemaField: variant, schema, uiSchema, registry } = props;
    if (!isValidElement<WidgetProps>(selector)) return <Template {...props} />;
    const { id, label, rawErrors = [] } = selector.props;
    const hasInput =
      isValidElement<WidgetProps>(variant) && variant.props.uiSchema?.["ui:widget"] !== "hidden";
    const fieldPathId = { $id: id.replace(/__(oneof|anyof)_select$/, ""), path: [] };
    const { FieldErrorTemplate } = registry.templates;
    // With the picker's props, for a template that looks at them.
    const labelled = (
      <Children {...selector.props}>
        <label htmlFor={id} id={`${id}__name`} style={UNSEEN}>
          {label ? `${label}: ${texts.variant}` : texts.variant}
        </label>
        {selector}
        {!hasInput && (
          <FieldErrorTemplate errors={rawErrors} {...{ fieldPathId, schema, uiSchema, registry }} />
        )}
      </Children>
    );
    return <Template {...props} selector={labelled} />;
  };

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
  const { SelectWidget: Select, TextareaWidget: Textarea } = {
    ...stock.widgets,
    ...theme?.widgets,
    ...own.widgets,
  };
  const { SubmitButton, SelectWidget, TextareaWidget, ...templates } = useMemo(
    () => ({
      ObjectFieldTemplate: withGroups(Fields),
      MultiSchemaFieldTemplate: withLabelAndErrors(Picker),
      SubmitButton: withSteps(Button),
      SelectWidget: withDateLabels(Select as ComponentType<WidgetProps>),
      TextareaWidget: withText(Textarea as ComponentType<WidgetProps>),
    }),
    [Fields, Picker, Button, Select, Textarea],
  );
  return {
    Themed,
    templates: {
      ...own.templates,
      ...templates,
      ButtonTemplates: { ...own.templates?.ButtonTemplates, SubmitButton },
    },
    widgets: { ...ownWidgets, ...own.widgets, SelectWidget, TextareaWidget },
    // RJSF reads the line about a file as Markdown and HTML.
    translateString: (text: TranslatableString, params?: string[]) =>
      translate(text, text === TranslatableString.FilesInfo ? params?.map(withoutMarkup) : params),
  };
}

const withoutMarkup = (text: string) =>
  text.replace(/[^\p{L}\p{N} ]/gu, (c) => `&#${c.codePointAt(0)};`);
