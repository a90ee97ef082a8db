// The package's form in RJSF's core theme, with props that a test gives.

import validator from "@rjsf/validator-ajv8";
import { createElement, StrictMode, useSyncExternalStore } from "react";
import { createRoot } from "react-dom/client";
import * as jsonform from "../../src/index.ts";
import * as editor from "./editor.ts";

/** A store outside React, like Redux's. */
const store = {
  state: undefined,
  listeners: new Set(),
  set(state) {
    store.state = state;
    for (const listener of store.listeners) listener();
  },
};

function Controlled(props) {
  const subscribe = (listener) => {
    store.listeners.add(listener);
    return () => store.listeners.delete(listener);
  };
  const formData = useSyncExternalStore(subscribe, () => store.state);
  return <jsonform.ManagedForm {...props} formData={formData} onChange={store.set} />;
}

let root = null;

function mount({ controlled, ...props }) {
  const Form = controlled ? Controlled : jsonform.ManagedForm;
  root ??= createRoot(document.getElementById("app"));
  root.render(
    <StrictMode>
      <Form validator={validator} request={request} {...props} />
    </StrictMode>,
  );
}

/** A server that answers only when the test says so. */
const requests = [];
const request = (url, { method, headers, body, signal, credentials }) =>
  new Promise((resolve) => {
    const answer = (json, status = 200, headers = {}) =>
      resolve(new Response(JSON.stringify(json), { status, headers }));
    requests.push({
      line: `${method} ${url}`,
      data: body && JSON.parse(body),
      headers,
      credentials,
      signal,
      answer,
    });
  });

// The test runner wraps the named functions that a test sends here.
const __name = (named) => named;

Object.assign(window, { ...jsonform, __name, createElement, editor, mount, requests, store });
