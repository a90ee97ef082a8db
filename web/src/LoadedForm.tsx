import type { FormProps, ThemeProps } from "@rjsf/core";
import type { UiSchema } from "@rjsf/utils";
import { type Ref, useImperativeHandle, useMemo, useRef, useState } from "react";
import { type Autosave, useAutosave } from "./autosave/useAutosave.js";
import { Conflict } from "./Conflict.js";
import { serverWording, validatingWith } from "./check/worded.js";
import { SharedContext } from "./context.js";
import { child, mapTexts } from "./data.js";
import { BusyContext, useDressing } from "./dressing.js";
import { type Envelope, withVersion } from "./envelope.js";
import { Inputs } from "./errors/Inputs.js";
import type { Issue } from "./errors/issues.js";
import { Summary } from "./errors/Summary.js";
import { useIssues } from "./errors/useIssues.js";
import { keepFocusNearby, useFocusAfter } from "./focus.js";
import { labelOf } from "./marks.js";
import { DraftNotice, FailureNotice } from "./Notices.js";
import { briefly, type Send } from "./request.js";
import { useSubmit } from "./submit/useSubmit.js";
import type { Texts } from "./texts.js";
import { useConflict } from "./useConflict.js";
import { useReload } from "./useReload.js";
import { useSession } from "./useSession.js";
import { Progress, useWizard, WizardContext } from "./wizard.js";

type Managed = "schema" | "uiSchema" | "formData" | "extraErrors" | "onChange" | "onSubmit" | "ref";

export interface FormControls {
  /** Takes back all unsent changes, and removes their draft. */
  discard(): Promise<void>;
}

export interface FormOptions extends Omit<FormProps, Managed> {
  /** The `Theme` of an RJSF theme package. */
  theme?: ThemeProps;
  /** Makes the form controlled. While it is `undefined`, `onChange` gets the envelope's data. */
  formData?: unknown;
  onChange?(data: unknown): void;
  /** The server has accepted the data, and the form is still on the page. */
  onSuccess?(response: Response, sent: unknown): void;
  /** A submission got no answer, or was refused for another reason than errors in its data. */
  onFailure?(error: unknown, response?: Response): void;
  /** Whether an answer with a good status is the server's acceptance, and not its login page. */
  accepts?(response: Response): boolean | Promise<boolean>;
  autosave?: Autosave;
  /** Draws the form's groups as steps. */
  wizard?: boolean;
  controls?: Ref<FormControls>;
}

interface Props extends FormOptions {
  /** It changes only for a fresh token, or for the newer version after `onOutdated`. */
  first: Envelope;
  url: string | undefined;
  send: Send;
  texts: Texts;
  onOutdated(): void;
}

export function LoadedForm(props: Props) {
  const { first, url, send, texts, onOutdated, theme, formData, onChange, ...rest } = props;
  const {
    onSuccess,
    onFailure,
    accepts,
    autosave,
    wizard: hasSteps = false,
    controls,
    ...rjsf
  } = rest;
  const { validator, showErrorList = "top", focusOnFirstError } = rjsf;
  const form = useSession({ first, url, send, texts, validator, formData, onChange });
  const { session, envelope, data, base, clashes } = form;
  const frame = useRef<HTMLDivElement>(null);
  /** A new one gives the inputs a fresh start. */
  const [round, setRound] = useState(0);

  const worded = useMemo(() => serverWording(envelope, validator), [envelope, validator]);
  const errors = useIssues(envelope, data, {
    ...rjsf,
    validator: worded.validator,
    onError(all) {
      if (typeof focusOnFirstError === "function" && all[0]) focusOnFirstError(all[0]);
      rjsf.onError?.(all);
    },
  });
  const wizard = useWizard(hasSteps, envelope, data, validator, texts.generalStep);
  const reloadFailure = useReload(session, envelope, data, form.setEnvelope);
  const draft = useAutosave(
    session,
    { data, clashes, token: child(envelope.formData, "_token") },
    autosave,
  );
  const openFirst = ([issue]: Issue[]) => issue && wizard?.openAt(issue.path);

  const conflict = useConflict(form, first, onOutdated);

  const { submit, isBusy, failure } = useSubmit(session, {
    accepts,
    onFailure: (error, response) => frame.current && onFailure?.(error, response),
    onAnswer(issues, sent) {
      errors.answered(issues, sent);
      openFirst(issues);
    },
    async onAccepted(response, sent) {
      form.setBase(withVersion(sent, session.base()));
      conflict.close();
      draft.forgetOrigin();
      // The page may be left next.
      await briefly(draft.overwrite());
      if (frame.current) onSuccess?.(response, sent);
      if (frame.current) await conflict.catchUp();
    },
    onConflict: conflict.showNewer,
  });
  useFocusAfter(isBusy, frame);

  async function discard() {
    session.setClashes([]);
    session.setData(session.base());
    conflict.close();
    setRound(round + 1);
    errors.forget();
    draft.forgetOrigin();
    await briefly(draft.overwrite());
  }
  useImperativeHandle(controls, () => ({ discard }));

  const prefix: string =
    envelope.uiSchema?.["ui:rootFieldId"] ?? rjsf.idPrefix ?? envelope.idPrefix ?? "root";
  const inputs = useMemo(
    () => new Inputs(frame, prefix, rjsf.idSeparator ?? "_"),
    [prefix, rjsf.idSeparator],
  );

  function proceed(sent: unknown) {
    if (inputs.reportUnfinished()) return;
    const hasNext = wizard?.hasNext;
    if (!hasNext && clashes.length > 0) return conflict.callAttention();
    const issues = errors.check(sent, ({ path }) => !hasNext || wizard.shows(path));
    if (issues.length > 0) openFirst(issues);
    else if (hasNext) wizard.open(wizard.place + 1);
    else draft.during(submit(sent));
  }

  // The data is checked here, where the summary and the steps can follow.
  const silent = useMemo(
    () => validatingWith(validator, () => ({ errors: [], errorSchema: {} })),
    [validator],
  );
  const { Themed, ...dressing } = useDressing(
    theme,
    rjsf,
    rjsf.translateString ?? worded.translateString,
  );
  // RJSF writes cycles into the uiSchema of a recursive type.
  const uiSchema = useMemo(
    () => mapTexts(envelope.uiSchema, String) as UiSchema,
    [envelope.uiSchema],
  );
  const hasOwnList = rjsf.templates?.ErrorListTemplate !== undefined;
  const summary = (
    <Summary
      {...{ inputs, issues: errors.issues, refusals: errors.refusals }}
      listsAll={showErrorList !== false && !hasOwnList}
      prefersInput={Boolean(focusOnFirstError)}
      labelOf={(path) => labelOf(envelope, data, path)}
      goTo={(path) => {
        wizard?.openAt(path);
        requestAnimationFrame(() => inputs.focus(path));
      }}
    />
  );

  return (
    <SharedContext.Provider value={session}>
      <div ref={frame} className="jsonform" aria-busy={isBusy} onClickCapture={keepFocusNearby}>
        <DraftNotice
          {...draft.notices}
          discard={draft.notices.origin ? discard : draft.overwrite}
        />
        <Conflict
          {...{ session, envelope, data, base, clashes }}
          changed={conflict.changed}
          calls={conflict.calls}
        />
        {wizard && <Progress wizard={wizard} />}
        {showErrorList !== "bottom" && summary}
        <WizardContext.Provider value={wizard}>
          <BusyContext.Provider value={isBusy}>
            <Themed
              key={round}
              idPrefix={envelope.idPrefix}
              noHtml5Validate={envelope.wording !== undefined || hasSteps}
              {...rjsf}
              {...dressing}
              validator={silent}
              showErrorList={hasOwnList && showErrorList}
              schema={envelope.schema}
              uiSchema={uiSchema}
              formData={data}
              extraErrors={errors.tree}
              onChange={(event) => session.setData(event.formData)}
              onBlur={(id, value) => {
                errors.blurred();
                rjsf.onBlur?.(id, value);
              }}
              onSubmit={(event) => proceed(event.formData)}
            />
          </BusyContext.Provider>
        </WizardContext.Provider>
        {showErrorList === "bottom" && summary}
        {failure && !(failure.isConflict && conflict.changed) && <FailureNotice {...failure} />}
        {reloadFailure && <p role="alert">{texts[reloadFailure]}</p>}
      </div>
    </SharedContext.Provider>
  );
}
