import { useState } from "react";
import { localStore, ManagedForm } from "../src/index.js";
import { Offline } from "./Offline.js";
import { formProps, type PageProps, useJson } from "./page.js";
import { Source } from "./Source.js";

export function Gallery({ name, ...page }: PageProps & { name: string }) {
  const [examples, retry] = useJson<{ name: string; source: string }[]>(
    "/api/gallery",
    page.headers,
  );
  if (typeof examples !== "object") return examples && <Offline words={page.words} retry={retry} />;

  return (
    <>
      <h1 className="visually-hidden">{page.words.gallery}</h1>
      <nav className="nav nav-pills small mb-3" aria-label={page.words.examples}>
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
        <div className="col-lg-5 order-lg-last">
          <div className="card card-body h-100">
            <nav className="nav nav-underline small mb-3" aria-label={page.words.renderers}>
              <a className="nav-link active" aria-current="page" href={`#/gallery/${name}`}>
                React
              </a>
              <a className="nav-link" href={`/html/gallery/${name}`}>
                {page.words.withoutScript}
              </a>
            </nav>
            <Example key={name} name={name} {...page} />
          </div>
        </div>
        <div className="col-lg-7">
          <Source code={examples.find((example) => example.name === name)?.source ?? ""} />
        </div>
      </div>
    </>
  );
}

function Example({ name, ...page }: PageProps & { name: string }) {
  const [accepted, setAccepted] = useState<string>();
  return (
    <>
      <ManagedForm
        {...formProps(page)}
        url={`/api/gallery/${name}`}
        wizard={name === "wizard"}
        autosave={{ store: localStore(`gallery/${name}`) }}
        onChange={() => setAccepted(undefined)}
        onSuccess={async (response) => setAccepted(JSON.stringify(await response.json(), null, 2))}
      />
      {accepted && (
        <output className="alert alert-success mt-3 mb-0">
          {page.words.accepted}
          <pre className="m-0">{accepted}</pre>
        </output>
      )}
    </>
  );
}
