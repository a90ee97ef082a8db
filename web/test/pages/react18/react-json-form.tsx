import React, { useState } from "react";
import ReactDOM, { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

// The library is loaded after this, from the script that django-jsonform ships. Its ES module does not run.
Object.assign(window, { React, ReactDOM, ReactModal: () => null });

function Editor({ schema, data, errorMap }) {
  const { EditorState, ReactJSONForm } = window.reactJsonForm;
  const [state, setState] = useState(() => EditorState.create(schema, data));
  window.data = () => state.getData();
  return <ReactJSONForm editorState={state} onChange={setState} errorMap={errorMap} />;
}

const root = createRoot(document.getElementById("app"));
let shown = 0;

window.show = ({ schema, formData: data, errors: errorMap }) => {
  window.showErrors = (errors) => window.show({ schema, formData: window.data(), errors });
  flushSync(() => root.render(<Editor key={shown++} {...{ schema, data, errorMap }} />));
};
