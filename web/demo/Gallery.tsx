import { useState } from "react";
import { localStore, ManagedForm } from "../src/index.js";
import { formProps, type PageProps, useJson } from "./page.js";

export function Gallery({ name, ...page }: PageProps & { name: string }) {
  const examples = useJson<{ name: string; source: string }[]>("/api/gallery", page.headers);
  const [accepted, setAccepted] = useState<string>();
  if (typeof examples !== "object") return examples && <p role="alert">{page.words.offline}</p>;

  return (
    <>
      <nav className="nav nav-pills small mb-3">
        {examples.map((example) => (
          <a
            key={example.name}
            href={`#/gallery/${example.name}`}
            className={`nav-link px-2 py-1 text-capitalize ${example.name === name ? "active" : ""}`}
          >
            {example.name.replace("_", " ")}
          </a>
        ))}
      </nav>
      <div className="row g-3">
        <div className="col-lg-7">
          <pre className="card card-body h-100 m-0 text-bg-dark">
            {examples.find((example) => example.name === name)?.source}
          </pre>
        </div>
        <div className="col-lg-5">
          <div className="card card-body h-100">
            <ManagedForm
              {...formProps(page)}
              url={`/api/gallery/${name}`}
              autosave={{ store: localStore(`gallery/${name}`) }}
              onChange={() => setAccepted(undefined)}
              onSuccess={async (response) =>
                setAccepted(JSON.stringify(await response.json(), null, 2))
              }
            />
            {accepted && (
              <output className="alert alert-success mt-3 mb-0">
                {page.words.accepted}
                <pre className="m-0">{accepted}</pre>
              </output>
            )}
          </div>
        </div>
      </div>
    </>
  );
}
