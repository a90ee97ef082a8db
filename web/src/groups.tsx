import type { ObjectFieldTemplateProps } from "@rjsf/utils";
import { type ComponentType, useContext } from "react";
import { type Group, WizardContext } from "./wizard.js";

/** Makes a theme's object template draw `ui:groups` as titled fieldsets, each where its first field was. */
export function withGroups(Template: ComponentType<ObjectFieldTemplateProps>) {
  return function GroupedObject(props: ObjectFieldTemplateProps) {
    const anyWizard = useContext(WizardContext);
    const wizard = props.fieldPathId.path.length === 0 ? anyWizard : undefined;
    const groups: Group[] = wizard?.steps ?? props.uiSchema?.["ui:groups"] ?? [];
    const properties = props.properties.flatMap((property) => {
      const group = groups.find(({ fields }) => fields.includes(property.name));
      if (!group) return [property];
      const members = props.properties.filter(({ name }) => group.fields.includes(name));
      if (members[0] !== property) return [];
      const name = `group:${group.title}`;
      // The other steps stay in the page, so that their inputs keep their state.
      const hidden = members.every((it) => it.hidden) || wizard?.shows([property.name]) === false;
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
