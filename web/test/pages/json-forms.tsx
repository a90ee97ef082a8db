import { JsonForms } from "@jsonforms/react";
import { vanillaCells, vanillaRenderers } from "@jsonforms/vanilla-renderers";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

const root = createRoot(document.getElementById("app"));
let shown = 0;

window.show = ({ schema, uiSchema, formData, errors }) => {
  const key = shown++;
  const onChange = ({ data }) => key === shown - 1 && Object.assign(window, { data: () => data });
  const props = { schema, uischema: uiSchema, data: formData, additionalErrors: errors, onChange };
  window.data = () => formData;
  window.showErrors = (errors) =>
    window.show({ schema, uiSchema, formData: window.data(), errors });
  flushSync(() =>
    root.render(
      <JsonForms key={key} {...props} renderers={vanillaRenderers} cells={vanillaCells} />,
    ),
  );
};
