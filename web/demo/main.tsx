import "./style.css";
import { StrictMode, useMemo, useState, useSyncExternalStore } from "react";
import { createRoot } from "react-dom/client";
import { Editor } from "./Editor.js";
import { Gallery } from "./Gallery.js";
import { List } from "./List.js";
import { languages } from "./words.js";

function watchHash(notify: () => void) {
  addEventListener("hashchange", notify);
  return () => removeEventListener("hashchange", notify);
}

function App() {
  const [section, item] = useSyncExternalStore(watchHash, () => location.hash)
    .slice(2)
    .split("/");
  const [language, setLanguage] = useState("en");
  const [tenant, setTenant] = useState("water");
  const headers = useMemo(
    () => ({ "Accept-Language": language, "X-Tenant": tenant }),
    [language, tenant],
  );
  const words = language === "de" ? languages.de : languages.en;
  const page = { words, headers };

  return (
    <div lang={language}>
      <nav className="navbar bg-dark px-3 gap-3" data-bs-theme="dark">
        <span className="navbar-brand">{words.catalog}</span>
        <a className="nav-link text-light" href="#/">
          {words.datasets}
        </a>
        <a className="nav-link text-light me-auto" href="#/gallery">
          {words.gallery}
        </a>
        <Choice
          label={words.tenant}
          onChange={setTenant}
          options={{ water: words.water, parks: words.parks }}
        />
        <Choice
          label={words.language}
          onChange={setLanguage}
          options={{ en: "English", de: "Deutsch" }}
        />
      </nav>
      <main key={`${language} ${tenant} ${section} ${item}`} className="container-xl py-4">
        {section === "gallery" ? (
          <Gallery {...page} name={item ?? "sign_up"} />
        ) : section === "datasets" ? (
          <Editor {...page} id={Number(item)} />
        ) : (
          <List {...page} />
        )}
      </main>
    </div>
  );
}

function Choice(props: {
  label: string;
  options: Record<string, string>;
  onChange(value: string): void;
}) {
  return (
    <select
      className="form-select form-select-sm w-auto"
      aria-label={props.label}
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
