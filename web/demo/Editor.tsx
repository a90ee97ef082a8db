import { useRef, useState } from "react";
import {
  afterPause,
  type DraftStatus,
  type FormControls,
  ManagedForm,
  restStore,
} from "../src/index.js";
import { formProps, type PageProps } from "./page.js";

export function Editor({ id, ...page }: PageProps & { id: number }) {
  const { words, headers, finish } = page;
  const [status, onStatus] = useState<DraftStatus>();
  const [hidden, setHidden] = useState<{ _token: unknown; _version: unknown }>();
  const [refusal, setRefusal] = useState<string>();
  const form = useRef<FormControls>(null);
  const url = `/api/datasets/${id}`;
  const store = { ...restStore(`${url}/draft`), name: `${url} ${headers["X-Tenant"]}` };

  function send(method: string, address: string, data: unknown) {
    const own = { ...headers, "Content-Type": "application/json" };
    return fetch(address, { method, headers: own, body: JSON.stringify(data) }).catch(
      () => undefined,
    );
  }

  /** What was typed while the save was on its way stays in the editor. */
  async function onSuccess(response: Response, _sent: unknown, unsaved: unknown) {
    if (unsaved === undefined) return finish(words.saved);
    const savedId: number = await response.json();
    if (savedId === id) return;
    const moved = await send("PUT", `/api/datasets/${savedId}/draft`, {
      ...Object(unsaved),
      _token: hidden?._token,
    });
    if (!moved?.ok) return;
    await form.current?.discard();
    location.replace(`#/datasets/${savedId}`);
  }

  async function cancel() {
    if (form.current?.hasChanges() && !confirm(words.reallyCancel)) return;
    await form.current?.discard();
    finish();
  }

  async function remove() {
    if (!confirm(words.reallyDelete)) return;
    const response = await send("DELETE", url, hidden);
    if (response?.status === 204) return finish(words.deleted);
    const problem = await response?.json().catch(() => undefined);
    setRefusal(problem?.errors?.[0]?.message ?? words.offline);
  }

  return (
    <div className="editor">
      <header className="sticky-top bg-body-tertiary">
        <h1 className="h3 m-0">{id === 0 ? words.add : words.edit}</h1>
        <output
          className={`me-auto small ${status === "failed" ? "text-danger" : "text-body-secondary"}`}
        >
          {status && words.draft[status]}
        </output>
        <button type="button" className="btn btn-sm btn-outline-dark" onClick={cancel}>
          {words.cancel}
        </button>
        {id !== 0 && hidden?._version !== undefined && headers["X-Role"] === "editor" && (
          <button type="button" className="btn btn-sm btn-danger" onClick={remove}>
            {words.delete}
          </button>
        )}
        {refusal && (
          <p role="alert" className="alert alert-danger w-100 m-0">
            {refusal}
          </p>
        )}
      </header>
      <div className="card card-body">
        <h2 className="visually-hidden">{words.details}</h2>
        <ManagedForm
          {...formProps(page)}
          url={`${url}/form`}
          createUrl="/api/datasets/0/form"
          controls={form}
          autosave={{
            store,
            strategy: afterPause(400),
            onStatus,
            onCleared: () => onStatus(undefined),
          }}
          onChange={(data) => {
            const { _token, _version } = Object(data);
            setHidden({ _token, _version });
          }}
          onSuccess={onSuccess}
        />
      </div>
    </div>
  );
}
