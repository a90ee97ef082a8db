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

  async function cancel() {
    await form.current?.discard();
    finish();
  }

  async function remove() {
    if (!confirm(words.reallyDelete)) return;
    const request = {
      method: "DELETE",
      headers: { ...headers, "Content-Type": "application/json" },
      body: JSON.stringify(hidden),
    };
    const response = await fetch(url, request).catch(() => undefined);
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
        {id !== 0 && hidden && (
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
          controls={form}
          autosave={{ store, strategy: afterPause(400), onStatus }}
          onChange={(data) => {
            const { _token, _version } = Object(data);
            setHidden({ _token, _version });
          }}
          onSuccess={() => finish(words.saved)}
        />
      </div>
    </div>
  );
}
