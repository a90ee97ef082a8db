// Errors as a list, and as the tree that RJSF draws.

import type { ErrorSchema } from "@rjsf/utils";
import { child, isRecord, type Path, same, valueAt, withValue } from "../data.js";

export interface Issue {
  path: Path;
  message: string;
  /** Another value whose change may mend it. */
  partner?: Path;
}

export function issuesIn(tree: unknown, path: Path = []): Issue[] {
  return Object.entries(isRecord(tree) ? tree : {}).flatMap(([key, inner]) =>
    key === "__errors" && Array.isArray(inner)
      ? inner.map((message) => ({ path, message: String(message) }))
      : issuesIn(inner, [...path, key]),
  );
}

export function errorTree(issues: Issue[]): ErrorSchema {
  let tree: unknown = {};
  for (const { path, message } of issues) {
    const earlier = valueAt(tree, [...path, "__errors"]);
    tree = withValue(tree, [...path, "__errors"], [earlier ?? [], message].flat());
  }
  return tree as ErrorSchema;
}

/** Those of a refusal's body. Only its list has them in the order of the fields. */
export function issuesOfProblem(problem: unknown): Issue[] {
  const errors = child(problem, "errors");
  const list: unknown[] = Array.isArray(errors) ? errors : [];
  const placed = issuesIn(child(problem, "extraErrors")).map((issue) => {
    const pointer = issue.path.map((it) => `/${it.replaceAll("~", "~0").replaceAll("/", "~1")}`);
    const isIt = (error: unknown) =>
      child(error, "message") === issue.message &&
      `${child(error, "path")}/`.startsWith(`${pointer.join("")}/`);
    const place = list.findIndex(isIt);
    const field = valueAt(list[place], ["params", "field"]);
    const partner = typeof field === "string" ? [...issue.path.slice(0, -1), field] : undefined;
    return { place, issue: { ...issue, partner } };
  });
  return placed.sort((a, b) => a.place - b.place).map(({ issue }) => issue);
}

/** Those about values that are still as they were sent. */
export const stillStanding = (issues: Issue[], sent: unknown, data: unknown) =>
  issues.filter(({ path, partner = path }) =>
    [path, partner].every((it) => same(valueAt(sent, it), valueAt(data, it))),
  );
