// The page's own words. The server translates the forms. The German is model-written.

import type { DraftStatus, Texts } from "../src/index.js";

const en = {
  catalog: "Open data catalog",
  datasets: "Datasets",
  gallery: "Gallery",
  add: "New dataset",
  edit: "Edit dataset",
  tenant: "Tenant",
  language: "Language",
  water: "Water Office",
  parks: "Parks Office",
  offline: "The server cannot be reached.",
  accepted: "The server has read:",
  draft: {
    restored: "Draft restored",
    saving: "Saving draft…",
    saved: "Draft saved",
    failed: "Draft not saved yet",
  } satisfies Record<DraftStatus, string>,
  form: {} as Partial<Texts>,
};

const de: typeof en = {
  catalog: "Katalog offener Daten",
  datasets: "Datensätze",
  gallery: "Galerie",
  add: "Neuer Datensatz",
  edit: "Datensatz bearbeiten",
  tenant: "Mandant",
  language: "Sprache",
  water: "Wasseramt",
  parks: "Parkverwaltung",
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
    submitFailed: "Das Formular konnte nicht gesendet werden. Ihre Eingaben sind noch da.",
    reloadFailed: "Die Auswahl konnte nicht aktualisiert werden. Neuer Versuch…",
    other: "Andere…",
    otherValue: "Anderer Wert",
    create: "„{title}“ hinzufügen",
    pickOne: "Bitte einen Vorschlag wählen",
    noMatch: "Nichts gefunden",
    searchFailed: "Die Vorschläge sind nicht verfügbar",
    upload: "Datei hochladen",
    link: "Link angeben",
    from: "Von",
    to: "Bis",
  },
};

export const languages = { en, de };
export type Words = typeof en;
