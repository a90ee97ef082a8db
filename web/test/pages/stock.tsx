// react-jsonschema-form as it comes: no props, templates or Ajv options of ours.

import validator from "@rjsf/validator-ajv8";
import { useState } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import Form from "theme-under-test";

function Stock({ schema, uiSchema, formData, errors }) {
  const [data, setData] = useState(formData);
  return (
    <Form
      {...{ schema, uiSchema, validator }}
      formData={data}
      extraErrors={errors}
      onChange={(event) => setData(event.formData)}
      onSubmit={(event) => window.settle({ json: JSON.stringify(event.formData) })}
      onError={(all) =>
        window.settle({
          blocked: [...all.map((e) => `${e.property} ${e.message}`), JSON.stringify(data)],
        })
      }
    />
  );
}

const root = createRoot(document.getElementById("app"));
let shown = 0;

window.show = (envelope) => flushSync(() => root.render(<Stock key={shown++} {...envelope} />));

window.submit = () =>
  new Promise((resolve) => {
    window.settle = resolve;
    const invalid = [...document.querySelectorAll("form :is(input, select, textarea):invalid")];
    if (invalid.length > 0)
      resolve({ blocked: invalid.map((it) => `${it.id} ${it.validationMessage}`) });
    else document.querySelector("button[type=submit]").click();
  });
