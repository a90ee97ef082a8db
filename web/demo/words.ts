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
  examples: "Examples",
  details: "Details",
  cancel: "Cancel",
  delete: "Delete",
  reallyDelete: "Delete this dataset? That cannot be undone.",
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
  examples: "Beispiele",
  details: "Angaben",
  cancel: "Abbrechen",
  delete: "Löschen",
  reallyDelete: "Diesen Datensatz löschen? Das lässt sich nicht rückgängig machen.",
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
    submitFailed: "Das Formular konnte nicht gesendet werden. Ihre Eingaben sind noch da.",
    refused: "Es wurde nichts gespeichert. Ihre Eingaben sind noch da.",
    logIn:
      "Der Server verlangt eine Anmeldung. Melden Sie sich in einem anderen Tab neu an, und senden Sie das Formular dann noch einmal.",
    renewed:
      "Es wurde nichts gespeichert. Das Formular war abgelaufen und ist erneuert; bitte senden Sie es noch einmal.",
    unconfirmed: "Der Server hat das Speichern nicht bestätigt. Ihre Eingaben sind noch da.",
    staleRows:
      "Diese Zeilen lassen sich so nicht mehr speichern. Übernehmen Sie die gespeicherten, und ändern Sie sie dann erneut.",
    summary: "Bitte korrigieren Sie Folgendes:",
    changedByOther:
      "Jemand anderes hat inzwischen Änderungen gespeichert. Sie stehen jetzt im Formular neben Ihren, die noch nicht gespeichert sind.",
    clashes: "Dies haben Sie und jemand anderes geändert. Wählen Sie, was bleiben soll.",
    theirs: "Gespeichert",
    mine: "Ihre Eingabe",
    takeTheirs: "Übernehmen",
    keepMine: "Behalten",
    restored: "Ihre nicht gesendeten Änderungen stehen wieder im Formular.",
    restoredWithoutFiles:
      "Ihre nicht gesendeten Änderungen stehen wieder im Formular. Bitte hängen Sie Ihre Dateien erneut an.",
    discard: "Entwurf verwerfen",
    draftDisplaced:
      "Ein anderer Tab hat einen eigenen Entwurf dieses Formulars gespeichert. Nur einer von beiden bleibt erhalten.",
    draftUnreadable: "Der gespeicherte Entwurf ist nicht lesbar; daher wird kein neuer angelegt.",
    draftRefused: "Von diesen Änderungen lässt sich kein Entwurf speichern.",
    steps: "Schritte",
    generalStep: "Allgemein",
    back: "Zurück",
    next: "Weiter",
    variant: "Art",
    reloadRefused: "Die Auswahl konnte nicht aktualisiert werden.",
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
  } satisfies Texts,
};

export const languages = { en, de };
export type Words = typeof en;
