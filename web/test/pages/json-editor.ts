import { JSONEditor } from "@json-editor/json-editor";

let editor = null;

window.show = (schema, startval) => {
  editor?.destroy();
  // Without these, it fills every optional number with 0, and shows its own controls.
  const options = {
    use_default_values: false,
    disable_edit_json: true,
    disable_properties: true,
  };
  const start = startval && { startval };
  editor = new JSONEditor(document.getElementById("app"), { schema, ...start, ...options });
  return editor.promise;
};

window.data = () => editor.getValue();
