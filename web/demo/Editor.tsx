import { useState } from "react";
import { type DraftStatus, ManagedForm, restStore } from "../src/index.js";
import { formProps, type PageProps } from "./page.js";

export function Editor({ id, ...page }: PageProps & { id: number }) {
  const [status, onStatus] = useState<DraftStatus>();
  const { words } = page;

  return (
    <div className="mx-auto" style={{ maxWidth: "48rem" }}>
      <header className="d-flex justify-content-between align-items-center py-2 sticky-top bg-body-tertiary">
        <h1 className="h3 m-0">{id === 0 ? words.add : words.edit}</h1>
        <output className={status === "failed" ? "text-danger" : "text-secondary"}>
          {status && words.draft[status]}
        </output>
      </header>
      <div className="card card-body">
        <ManagedForm
          {...formProps(page)}
          url={`/api/datasets/${id}/form`}
          autosave={{ store: restStore(`/api/datasets/${id}/draft`), onStatus }}
          onSuccess={() => location.assign("#/")}
        />
      </div>
    </div>
  );
}
