// Rows and optional sections, with less around them than the Bootstrap theme has.

import {
  type ArrayFieldItemTemplateProps,
  type IconButtonProps,
  type MultiSchemaFieldTemplateProps,
  TranslatableString,
  type WidgetProps,
} from "@rjsf/utils";
import { isValidElement } from "react";

function ArrayFieldItemTemplate(props: ArrayFieldItemTemplateProps) {
  const { children, hasToolbar, buttonsProps, registry, schema } = props;
  const Buttons = registry.templates.ArrayFieldItemButtonsTemplate;
  const isSingle = ["string", "integer", "number", "boolean"].includes(String(schema.type));
  return (
    <div className={`item ${isSingle ? "item-single" : "item-compound"}`}>
      <div className="item-value">{children}</div>
      {hasToolbar && (
        <div className="item-buttons">
          <Buttons {...buttonsProps} />
        </div>
      )}
    </div>
  );
}

const AddButton = ({ id, onClick, disabled, registry }: IconButtonProps) => (
  <button
    type="button"
    className="btn btn-sm btn-outline-primary add"
    {...{ id, onClick, disabled }}
  >
    + {registry.translateString(TranslatableString.AddButton)}
  </button>
);

/** An optional section gets a switch, in place of a select between "None" and its own title. */
function MultiSchemaFieldTemplate({
  selector,
  optionSchemaField,
  schema,
}: MultiSchemaFieldTemplateProps) {
  const [none, section, ...others] = (schema.oneOf ?? []).map(Object);
  const isSection =
    none?.type === "null" && !none.not && section?.title === schema.title && others.length === 0;
  const picker = isSection && isValidElement<WidgetProps>(selector) ? selector.props : undefined;
  return (
    <div className={picker && "optional"}>
      {picker ? (
        <div className="form-check form-switch">
          <input
            id={picker.id}
            type="checkbox"
            className="form-check-input"
            checked={picker.value === 1}
            disabled={picker.disabled || picker.readonly}
            onChange={({ target }) => picker.onChange(target.checked ? 1 : 0)}
          />
          <label htmlFor={picker.id} className="form-label">
            {picker.label}
          </label>
        </div>
      ) : (
        <div className="variant-picker">{selector}</div>
      )}
      {optionSchemaField}
    </div>
  );
}

export const templates = {
  ArrayFieldItemTemplate,
  MultiSchemaFieldTemplate,
  ButtonTemplates: { AddButton },
};
