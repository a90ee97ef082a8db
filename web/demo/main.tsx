import "./style.css";
import { StrictMode, useEffect, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { createRoot } from "react-dom/client";
import { Editor } from "./Editor.js";
import { Gallery } from "./Gallery.js";
import { List } from "./List.js";
import { usePreference } from "./preferences.js";
import { languages } from "./words.js";

function watchHash(notify: () => void) {
  addEventListener("hashchange", notify);
  return () => removeEventListener("hashchange", notify);
}

function App() {
  const [section, item] = useSyncExternalStore(watchHash, () => location.hash)
    .slice(2)
    .split("/");
  const [language, setLanguage] = usePreference("language", ["en", "de"]);
  const [tenant, setTenant] = usePreference("tenant", ["water", "parks"]);
  const [role, setRole] = usePreference("role", ["editor", "contributor"]);
  const headers = useMemo(
    () => ({ "Accept-Language": language, "X-Tenant": tenant, "X-Role": role }),
    [language, tenant, role],
  );
  const words = languages[language];
  const [notice, setNotice] = useState<string>();
  const main = useRef<HTMLElement>(null);
  const finish = (text?: string) => {
    setNotice(text);
    location.assign("#/");
  };
  const page = { words, headers, finish };

  useEffect(() => {
    document.title = words.catalog;
    document.documentElement.lang = language;
  }, [words, language]);
  useEffect(() => {
    if (section) setNotice(undefined);
    // What had the focus is gone with the last page.
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [section]);

  return (
    <>
      <nav
        className="navbar bg-dark px-3 gap-3 justify-content-start"
        data-bs-theme="dark"
        aria-label={words.catalog}
      >
        <span className="navbar-brand">{words.catalog}</span>
        <a className="nav-link text-light" href="#/">
          {words.datasets}
        </a>
        <a className="nav-link text-light me-auto" href="#/gallery">
          {words.gallery}
        </a>
        <Choice
          label={words.tenant}
          value={tenant}
          onChange={setTenant}
          options={{ water: words.water, parks: words.parks }}
        />
        <Choice
          label={words.role}
          value={role}
          onChange={setRole}
          options={{ editor: words.editor, contributor: words.contributor }}
        />
        <Choice
          label={words.language}
          value={language}
          onChange={setLanguage}
          options={{ en: "English", de: "Deutsch" }}
        />
      </nav>
      <main
        key={`${language} ${tenant} ${role} ${section}`}
        ref={main}
        tabIndex={-1}
        className="container-xl py-4"
      >
        {notice && !section && (
          <p role="status" className="alert alert-success">
            {notice}
          </p>
        )}
        {section === "gallery" ? (
          <Gallery {...page} name={item ?? "sign_up"} />
        ) : section === "datasets" && /^\d{1,15}$/.test(item ?? "") ? (
          <Editor key={item} {...page} id={Number(item)} />
        ) : section ? (
          <h1 className="h3">{words.missing}</h1>
        ) : (
          <List {...page} />
        )}
      </main>
    </>
  );
}

function Choice(props: {
  label: string;
  value: string;
  options: Record<string, string>;
  onChange(value: string): void;
}) {
  return (
    <select
      className="form-select form-select-sm w-auto"
      aria-label={props.label}
      value={props.value}
      onChange={(event) => props.onChange(event.target.value)}
    >
      {Object.entries(props.options).map(([value, title]) => (
        <option key={value} value={value}>
          {title}
        </option>
      ))}
    </select>
  );
}

const app = document.getElementById("app");
if (app)
  createRoot(app).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
