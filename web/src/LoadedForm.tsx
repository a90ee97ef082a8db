import type { FormProps, ThemeProps } from "@rjsf/core";
import { type Ref, useImperativeHandle, useMemo, useRef } from "react";
import { pack } from "./autosave/format.js";
import { type Autosave, useAutosave } from "./autosave/useAutosave.js";
import { Conflict } from "./Conflict.js";
import { serverWording, validatingWith } from "./check/worded.js";
import { SharedContext } from "./context.js";
import { child } from "./data.js";
import { BusyContext, uiSchemaFor, useDressing } from "./dressing.js";
import { type Envelope, withVersion } from "./envelope.js";
import { Inputs } from "./errors/Inputs.js";
import type { Issue } from "./errors/issues.js";
import { Summary } from "./errors/Summary.js";
import { useIssues } from "./errors/useIssues.js";
import { alike } from "./fingerprint.js";
import { keepFocusNearby, useFocusAcross, useFocusAfter } from "./focus.js";
import { labelOf } from "./marks.js";
import { BusyNotice, DraftNotice, OutcomeNotice } from "./Notices.js";
import { briefly, type Send } from "./request.js";
import { useSubmit } from "./submit/useSubmit.js";
import type { Texts } from "./texts.js";
import { useConflict } from "./useConflict.js";
import { useReload } from "./useReload.js";
import { useSession } from "./useSession.js";
import { lenientWithTexts } from "./variants.js";
import { Progress, useWizard, WizardContext } from "./wizard.js";

type Managed = "schema" | "uiSchema" | "formData" | "extraErrors" | "onChange" | "onSubmit" | "ref";

export interface FormControls {
  /** Takes back all unsent changes, and removes their draft. */
  discard(): Promise<void>;
  /** Whether there is something to take back, so that a "Cancel" button can ask first. */
  hasChanges(): boolean;
}

export interface FormOptions extends Omit<FormProps, Managed> {
  /** The `Theme` of an RJSF theme package. */
  theme?: ThemeProps;
  /** Makes the form controlled. While it is `undefined`, `onChange` gets the envelope's data. */
  formData?: unknown;
  onChange?(data: unknown): void;
  /**
   * The server has accepted the data, and the form is still on the page. `unsaved` is there if more
   * has been typed since, and is the draft of that.
   */
  onSuccess?(response: Response, sent: unknown, unsaved?: unknown): void;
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
  ownTexts: Partial<Texts> | undefined;
  carried: unknown;
  onOutdated(): void;
  /** Goes on with this data in the form that creates, if there is one. */
  saveAsNew: ((data: unknown) => void) | undefined;
}

export function LoadedForm(props: Props) {
  const { first, url, send, ownTexts, carried, onOutdated, saveAsNew, ...rest } = props;
  const {
    theme,
    formData,
    onChange,
    onSuccess,
    onFailure,
    accepts,
    autosave,
    wizard: hasSteps = false,
    controls,
    ...rjsf
  } = rest;
  const { validator, showErrorList = "top", focusOnFirstError } = rjsf;
  const form = useSession({
    ...{ first, url, send, ownTexts, carried, validator, formData, onChange },
    idPrefix: rjsf.idPrefix,
    idSeparator: rjsf.idSeparator,
  });
  const { session, envelope, data, clashes, notes, attempts, texts } = form;
  const frame = useRef<HTMLDivElement>(null);
  useFocusAcross(form.round, frame);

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
    { data, clashes, notes, attempts, token: child(envelope.formData, "_token") },
    autosave,
  );
  const openFirst = ([issue]: Issue[]) => issue && wizard?.openAt(issue.path);

  const conflict = useConflict(form, first, onOutdated);

  const { submit, isBusy, outcome } = useSubmit(session, {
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
      if (!response) return;
      if (frame.current) onSuccess?.(response, sent, pack(session, session.work()));
      if (frame.current) await conflict.catchUp();
    },
    onConflict: conflict.showNewer,
  });
  useFocusAfter(isBusy, frame);

  async function discard() {
    session.replaceWork({ data: session.base(), clashes: [], notes: new Map(), attempts: [] });
    conflict.close();
    errors.forget();
    draft.forgetOrigin();
    await briefly(draft.overwrite());
  }
  useImperativeHandle(controls, () => ({
    discard,
    hasChanges: () =>
      !alike(session.data(), session.base()) || pack(session, session.work()) !== undefined,
  }));

  const inputs = useMemo(() => new Inputs(frame, session.idOf), [session]);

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
    () =>
      lenientWithTexts(
        validatingWith(validator, () => ({ errors: [], errorSchema: {} })),
        envelope.schema,
      ),
    [validator, envelope.schema],
  );
  const { Themed, ...dressing } = useDressing(
    theme,
    rjsf,
    rjsf.translateString ?? worded.translateString,
    texts,
  );
  const uiSchema = useMemo(() => uiSchemaFor(envelope), [envelope]);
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
      <div
        ref={frame}
        className="jsonform"
        lang={envelope.locale}
        aria-busy={isBusy}
        onClickCapture={keepFocusNearby}
      >
        <DraftNotice
          {...draft.notices}
          discard={draft.notices.origin ? discard : draft.overwrite}
        />
        <Conflict {...{ session, data, clashes }} news={conflict.news} calls={conflict.calls} />
        {wizard && <Progress wizard={wizard} />}
        {showErrorList !== "bottom" && summary}
        <WizardContext.Provider value={wizard}>
          <BusyContext.Provider value={isBusy}>
            <Themed
              key={form.round}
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
        {isBusy && <BusyNotice />}
        {outcome && !(outcome.isConflict && conflict.news) && (
          <OutcomeNotice {...outcome} saveAsNew={saveAsNew && (() => saveAsNew(data))} />
        )}
        {reloadFailure && <p role="alert">{texts[reloadFailure]}</p>}
      </div>
    </SharedContext.Provider>
  );
}
