import { ADDITIONAL_PROPERTY_FLAG, type FieldProps } from "@rjsf/utils";
import { type ComponentType, useState } from "react";
import { isRecord, same } from "./data.js";

const keysOf = (value: unknown) => Object.keys(isRecord(value) ? value : {});

/**
 * RJSF draws only those entries of a map that it had at first, or that it has added itself. Any other,
 * as from a merge, would be sent unseen. So the field starts afresh when such a key turns up.
 */
export const withEveryEntry = (ObjectField: ComponentType<FieldProps>) =>
  function MapField(props: FieldProps) {
    const { formData, schema, fieldPathId, onChange } = props;
    const [drawn, setDrawn] = useState({ keys: keysOf(formData), round: 0 });
    if (!schema.additionalProperties) return <ObjectField {...props} />;
    const isEntry = (key: string) => {
      const property = schema.properties?.[key];
      return property === undefined || ADDITIONAL_PROPERTY_FLAG in Object(property);
    };
    const keys = keysOf(formData).filter(isEntry);
    if (keys.some((key) => !drawn.keys.includes(key))) setDrawn({ keys, round: drawn.round + 1 });
    const ownPath = (props.childFieldPathId ?? fieldPathId).path;
    const change: FieldProps["onChange"] = (value, path, ...rest) => {
      if (!same(path, ownPath)) return onChange(value, path, ...rest);
      // RJSF gives an entry with a blank key the path of its map, so its value would replace the map.
      if (keys.includes("") && !isRecord(value))
        return onChange({ ...formData, "": value ?? "" }, path, ...rest);
      const isKeyEmptied =
        keysOf(value).includes("") &&
        keysOf(value).length <= keysOf(formData).length - Number(keys.includes(""));
      if (isKeyEmptied) return setDrawn({ keys, round: drawn.round + 1 });
      setDrawn((old) => ({ ...old, keys: [...keys, ...keysOf(value)] }));
      onChange(value, path, ...rest);
    };
    return <ObjectField key={drawn.round} {...props} onChange={change} />;
  };
