import { JsonForms } from "@jsonforms/react";
import { vanillaCells, vanillaRenderers } from "@jsonforms/vanilla-renderers";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

const root = createRoot(document.getElementById("app"));
let shown = 0;

window.show = (schemas, data = {}, additionalErrors = []) => {
  const onChange = (event) => Object.assign(window, { data: () => event.data });
  const props = { ...schemas, data, additionalErrors, onChange };
  flushSync(() =>
    root.render(
      <JsonForms key={shown++} {...props} renderers={vanillaRenderers} cells={vanillaCells} />,
    ),
  );
};
