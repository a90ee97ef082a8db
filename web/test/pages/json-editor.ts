import { JSONEditor } from "@json-editor/json-editor";

// As docs/dialects.md has it.
for (const name of ["string", "hidden"])
  JSONEditor.defaults.editors[name].prototype.purify = (text) => text;

let editor = null;

window.show = async ({ schema, formData }) => {
  editor?.destroy();
  editor = new JSONEditor(document.getElementById("app"), { schema, startval: formData });
  await editor.promise;
  await new Promise(requestAnimationFrame);
};

window.showErrors = async (errors) => {
  // It clears all errors in the frame after a change.
  await new Promise(requestAnimationFrame);
  editor.showValidationErrors(errors);
};

window.data = () => editor.getValue();
