import type { FormProps } from "@rjsf/core";
import type { RJSFValidationError, ValidatorType } from "@rjsf/utils";
import { useMemo, useState } from "react";
import { type Path, same } from "../data.js";
import type { Envelope } from "../envelope.js";
import { errorTree, type Issue, issuesIn, stillStanding } from "./issues.js";

type CheckOptions = Pick<
  FormProps,
  "noValidate" | "liveValidate" | "customValidate" | "transformErrors" | "onError"
> & { validator: ValidatorType };

/** The errors on show: the browser's until they are mended, and the server's until their values change. */
export function useIssues(envelope: Envelope, data: unknown, options: CheckOptions) {
  const { validator, noValidate, liveValidate, customValidate, transformErrors } = options;
  const [first] = useState(data);
  const [server, setServer] = useState(() => ({ issues: issuesIn(envelope.errors), sent: data }));
  const [watched, setWatched] = useState<Path[]>([]);
  /** Counts them, so that each moves the focus. */
  const [refusals, setRefusals] = useState(0);

  function validate(checked: unknown): { errors: RJSFValidationError[]; issues: Issue[] } {
    if (noValidate) return { errors: [], issues: [] };
    const json: unknown = checked === undefined ? undefined : JSON.parse(JSON.stringify(checked));
    const { schema, uiSchema } = envelope;
    const found = validator.validateFormData(
      json,
      schema,
      customValidate,
      transformErrors,
      uiSchema,
    );
    return { errors: found.errors, issues: issuesIn(found.errorSchema) };
  }

  const isLive = (liveValidate === true || liveValidate === "onChange") && data !== first;
  const isWatched = ({ path }: Issue) => isLive || watched.some((it) => same(it, path));
  const own = isLive || watched.length > 0 ? validate(data).issues.filter(isWatched) : [];
  const isNew = (issue: Issue) =>
    !own.some((it) => same(it.path, issue.path) && it.message === issue.message);
  const json = JSON.stringify([
    ...own,
    ...stillStanding(server.issues, server.sent, data).filter(isNew),
  ]);
  const issues = useMemo(() => JSON.parse(json) as Issue[], [json]);

  return {
    issues,
    tree: useMemo(() => errorTree(issues), [issues]),
    refusals,
    /** Shows what is wrong with the values that are `due`, and gives it. */
    check(checked: unknown, isDue: (issue: Issue) => boolean): Issue[] {
      const found = validate(checked);
      const due = found.issues.filter(isDue);
      setWatched(due.map(({ path }) => path));
      if (due.length > 0) {
        setRefusals((count) => count + 1);
        options.onError?.(found.errors);
      }
      return due;
    },
    blurred() {
      if (liveValidate === "onBlur") setWatched(validate(data).issues.map(({ path }) => path));
    },
    answered(answer: Issue[], sent: unknown) {
      setServer({ issues: answer, sent });
      if (answer.length > 0) setRefusals((count) => count + 1);
    },
    forget() {
      setServer({ issues: [], sent: undefined });
      setWatched([]);
    },
  };
}
