// A theme's widgets for choices, with the groups and the retired choices of `ui:options`.

import type { EnumOptionsType, WidgetProps } from "@rjsf/utils";
import { type ComponentType, Fragment, useContext } from "react";
import { SharedContext } from "../context.js";
import { child, groupBy, same } from "../data.js";
import { inputProps } from "./shared.js";

const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The options under the title of each group. Those without a group are under `undefined`. */
function useGroups({ options }: WidgetProps) {
  const { texts } = useContext(SharedContext);
  const isIn = (values: unknown, { value }: EnumOptionsType) =>
    list(values).some((it) => same(it, value));
  const all = (options.enumOptions ?? []).map((option) =>
    isIn(options.retiredChoices, option)
      ? { ...option, label: `${option.label} ${texts.unavailable}` }
      : option,
  );
  const groups = groupBy(all, (option) => {
    const group = list(options.choiceGroups).find((it) => isIn(child(it, "values"), option));
    return group === undefined ? undefined : String(child(group, "title"));
  });
  return { all, groups: [...groups], hasGroups: [...groups.keys()].some((it) => it !== undefined) };
}

/** Radio buttons and checkboxes get a fieldset for each group. */
export const withFieldsets = (Boxes: ComponentType<WidgetProps>) =>
  function GroupedBoxes(props: WidgetProps) {
    const { all, groups, hasGroups } = useGroups(props);
    const boxes = (enumOptions: EnumOptionsType[], own: Partial<WidgetProps>) => (
      <Boxes {...props} {...own} options={{ ...props.options, enumOptions }} />
    );
    if (!hasGroups) return boxes(all, {});
    return groups.map(([title, members], index) => {
      const id = index === 0 ? props.id : `${props.id}__group${index}`;
      const content = boxes(members, {
        id,
        htmlName: props.htmlName ?? props.id,
        hideLabel: index > 0 || props.hideLabel,
      });
      if (title === undefined) return <Fragment key="">{content}</Fragment>;
      return (
        <fieldset key={title} className="jsonform-choices">
          <legend>{title}</legend>
          {content}
        </fieldset>
      );
    });
  };

/** No theme's select has groups, so one with groups is the browser's own. */
export const withOptgroups = (Select: ComponentType<WidgetProps>) =>
  function GroupedSelect(props: WidgetProps) {
    const { all, groups, hasGroups } = useGroups(props);
    if (!hasGroups) return <Select {...props} options={{ ...props.options, enumOptions: all }} />;
    const { id, label, value, multiple, required, onChange } = props;
    const placeOf = (picked: unknown) => all.findIndex((option) => same(option.value, picked));
    const places = (multiple ? list(value) : [value])
      .map(placeOf)
      .filter((it) => it >= 0)
      .map(String);
    const drawn = (members: EnumOptionsType[]) =>
      members.map((option) => (
        <option key={all.indexOf(option)} value={all.indexOf(option)}>
          {option.label}
        </option>
      ));
    return (
      <select
        {...inputProps(props)}
        {...{ id, multiple, required }}
        className="form-control form-select"
        aria-label={label || undefined}
        value={multiple ? places : (places[0] ?? "")}
        onBlur={() => props.onBlur(id, value)}
        onChange={({ target }) => {
          const picked = Array.from(target.selectedOptions).filter((it) => it.value !== "");
          const values = picked.map((it) => all[Number(it.value)]?.value);
          onChange(multiple ? values : values.length > 0 ? values[0] : props.options.emptyValue);
        }}
      >
        {!multiple && props.schema.default === undefined && (
          <option value="">{props.placeholder}</option>
        )}
        {groups.map(([title, members]) =>
          title === undefined ? (
            drawn(members)
          ) : (
            <optgroup key={title} label={title}>
              {drawn(members)}
            </optgroup>
          ),
        )}
      </select>
    );
  };
