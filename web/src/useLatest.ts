import { useLayoutEffect, useRef } from "react";

/** Lets the answer to a request see what holds when it arrives, rather than when it was sent. */
export function useLatest<T>(value: T): { current: T } {
  const latest = useRef(value);
  useLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}
