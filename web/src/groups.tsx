import type { ObjectFieldTemplateProps } from "@rjsf/utils";
import type { ComponentType } from "react";

interface Group {
  title: string;
  fields: string[];
}

/** Makes a theme's object template draw `ui:groups` as titled fieldsets, each where its first field was. */
export function withGroups(Template: ComponentType<ObjectFieldTemplateProps>) {
  return function GroupedObject(props: ObjectFieldTemplateProps) {
    const groups: Group[] = props.uiSchema?.["ui:groups"] ?? [];
    const properties = props.properties.flatMap((property) => {
      const group = groups.find(({ fields }) => fields.includes(property.name));
      if (!group) return [property];
      const members = props.properties.filter(({ name }) => group.fields.includes(name));
      if (members[0] !== property) return [];
      const name = `group:${group.title}`;
      const hidden = members.every((member) => member.hidden);
      const content = (
        <fieldset key={name} className="jsonform-group" hidden={hidden}>
          <legend>{group.title}</legend>
          {members.map((member) => (
            <div key={member.name}>{member.content}</div>
          ))}
        </fieldset>
      );
      return [{ name, hidden, content }];
    });
    return <Template {...props} properties={properties} />;
  };
}
