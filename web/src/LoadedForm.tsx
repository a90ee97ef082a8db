import Form, { type FormProps, getDefaultRegistry, type ThemeProps, withTheme } from "@rjsf/core";
import {
  englishStringTranslator,
  getDefaultFormState,
  type TemplatesType,
  TranslatableString,
} from "@rjsf/utils";
import { useCallback, useEffect, useMemo, useState } from "react";
import { type Autosave, useAutosave } from "./autosave/useAutosave.js";
import { SharedContext } from "./context.js";
import { type Envelope, withToken } from "./envelope.js";
import { withGroups } from "./groups.js";
import type { Send } from "./request.js";
import type { Session } from "./session.js";
import type { Texts } from "./texts.js";
import { useLatest } from "./useLatest.js";
import { useReload } from "./useReload.js";
import { useSubmit } from "./useSubmit.js";
import { widgets as ownWidgets } from "./widgets/index.js";

const PATIENCE_MS = 2000;

type Managed = "schema" | "uiSchema" | "formData" | "extraErrors" | "onChange" | "onSubmit" | "ref";

export interface FormOptions extends Omit<FormProps, Managed> {
  /** The `Theme` of an RJSF theme package. */
  theme?: ThemeProps;
  /** Makes the form controlled. While it is `undefined`, `onChange` gets the envelope's data. */
  formData?: unknown;
  onChange?(data: unknown): void;
  /** The server has accepted the data. */
  onSuccess?(response: Response, sent: unknown): void;
  /** A submission got no answer, or one without errors to show. */
  onFailure?(error: unknown): void;
  autosave?: Autosave;
}

interface Props extends FormOptions {
  first: Envelope;
  send: Send;
  texts: Texts;
}

export function LoadedForm(props: Props) {
  const { first, send, texts, theme, formData, onChange, onSuccess, onFailure, autosave, ...rjsf } =
    props;
  const [envelope, setEnvelope] = useState(first);
  // With the defaults that RJSF would add, so that they do not count as a change.
  const [own, setOwn] = useState<unknown>(() =>
    getDefaultFormState(rjsf.validator, first.schema, first.formData, first.schema),
  );
  const data = formData === undefined ? own : formData;
  const now = useLatest({ envelope, data, onChange, texts });

  const session = useMemo<Session>(
    () => ({
      send,
      sign: (unsigned) => withToken(unsigned, now.current.envelope),
      get texts() {
        return now.current.texts;
      },
      envelope: () => now.current.envelope,
      data: () => now.current.data,
      setData(next) {
        now.current = { ...now.current, data: next };
        setOwn(next);
        now.current.onChange?.(next);
      },
    }),
    [send, now],
  );
  const isOutsideEmpty = useLatest(formData === undefined);
  useEffect(() => {
    if (isOutsideEmpty.current) now.current.onChange?.(now.current.data);
  }, [isOutsideEmpty, now]);

  const isReloadFailing = useReload(session, envelope, data, setEnvelope);
  const spendDraft = useAutosave(session, data, autosave);
  const callbacks = useLatest({
    async onSuccess(response: Response, sent: unknown) {
      // The page may be left next, but a store that hangs must not hold that up.
      await Promise.race([spendDraft(sent), new Promise((done) => setTimeout(done, PATIENCE_MS))]);
      onSuccess?.(response, sent);
    },
    onFailure: (error: unknown) => onFailure?.(error),
  });
  const { submit, state, errors } = useSubmit(session, data, callbacks);
  const { Themed, ...dressing } = useDressing(theme, rjsf);

  return (
    <SharedContext.Provider value={session}>
      <div className="jsonform" aria-busy={state === "busy"}>
        <Themed
          idPrefix={envelope.idPrefix}
          {...rjsf}
          {...dressing}
          schema={envelope.schema}
          uiSchema={envelope.uiSchema}
          formData={data}
          extraErrors={errors}
          onChange={(event) => session.setData(event.formData)}
          onSubmit={(event) => submit(event.formData)}
        />
        {state === "failed" && <p role="alert">{texts.submitFailed}</p>}
        {isReloadFailing && <p role="alert">{texts.reloadFailed}</p>}
      </div>
    </SharedContext.Provider>
  );
}

/** The theme's form, with this package's groups and widgets. */
function useDressing(theme: ThemeProps | undefined, own: Partial<FormProps>) {
  const Themed = useMemo(() => (theme ? withTheme(theme) : Form), [theme]);
  const Plain = (own.templates?.ObjectFieldTemplate ?? theme?.templates?.ObjectFieldTemplate) as
    | TemplatesType["ObjectFieldTemplate"]
    | undefined;
  const ObjectFieldTemplate = useMemo(
    () => withGroups(Plain ?? getDefaultRegistry().templates.ObjectFieldTemplate),
    [Plain],
  );
  const translate = own.translateString ?? englishStringTranslator;
  const translateString = useCallback(
    // RJSF reads the line about a file as Markdown and HTML.
    (text: TranslatableString, params?: string[]) =>
      translate(text, text === TranslatableString.FilesInfo ? params?.map(withoutMarkup) : params),
    [translate],
  );
  return {
    Themed,
    translateString,
    templates: useMemo(
      () => ({ ...own.templates, ObjectFieldTemplate }),
      [own.templates, ObjectFieldTemplate],
    ),
    widgets: useMemo(() => ({ ...ownWidgets, ...own.widgets }), [own.widgets]),
  };
}

const withoutMarkup = (text: string) =>
  text.replace(/[^\p{L}\p{N} ]/gu, (c) => `&#${c.codePointAt(0)};`);
