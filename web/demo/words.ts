// The page's own words. The server translates the forms. The German is model-written.

import type { DraftStatus, Texts } from "../src/index.js";

const en = {
  catalog: "Open data catalog",
  datasets: "Datasets",
  gallery: "Gallery",
  add: "New dataset",
  edit: "Edit dataset",
  tenant: "Tenant",
  role: "Role",
  editor: "Editor",
  contributor: "Contributor",
  language: "Language",
  water: "Water Office",
  parks: "Parks Office",
  examples: "Examples",
  renderers: "Renderers",
  withoutScript: "HTML, without script",
  details: "Details",
  cancel: "Cancel",
  delete: "Delete",
  reallyDelete: "Delete this dataset? That cannot be undone.",
  reallyCancel: "Throw away your unsaved changes?",
  missing: "There is no such page.",
  retry: "Try again",
  saved: "The dataset has been saved.",
  deleted: "The dataset has been deleted.",
  offline: "The server cannot be reached.",
  accepted: "The server has read:",
  draft: {
    restored: "Draft restored",
    saving: "Saving draft…",
    saved: "Draft saved",
    failed: "Draft not saved yet",
  } satisfies Record<DraftStatus, string>,
  /** What the package says before it has a form, with which the server sends the rest. */
  form: {} as Partial<Texts>,
};

const de: typeof en = {
  catalog: "Katalog offener Daten",
  datasets: "Datensätze",
  gallery: "Galerie",
  add: "Neuer Datensatz",
  edit: "Datensatz bearbeiten",
  tenant: "Mandant",
  role: "Rolle",
  editor: "Redaktion",
  contributor: "Zuarbeit",
  language: "Sprache",
  water: "Wasseramt",
  parks: "Parkverwaltung",
  examples: "Beispiele",
  renderers: "Darstellung",
  withoutScript: "HTML, ohne Skript",
  details: "Angaben",
  cancel: "Abbrechen",
  delete: "Löschen",
  reallyDelete: "Diesen Datensatz löschen? Das lässt sich nicht rückgängig machen.",
  reallyCancel: "Ihre nicht gespeicherten Änderungen verwerfen?",
  missing: "Diese Seite gibt es nicht.",
  retry: "Erneut versuchen",
  saved: "Der Datensatz wurde gespeichert.",
  deleted: "Der Datensatz wurde gelöscht.",
  offline: "Der Server ist nicht erreichbar.",
  accepted: "Der Server hat gelesen:",
  draft: {
    restored: "Entwurf wiederhergestellt",
    saving: "Entwurf wird gespeichert…",
    saved: "Entwurf gespeichert",
    failed: "Entwurf noch nicht gespeichert",
  },
  form: {
    loading: "Wird geladen…",
    loadFailed: "Das Formular konnte nicht geladen werden.",
    retry: "Erneut versuchen",
  },
};

export const languages = { en, de };
export type Words = typeof en;
