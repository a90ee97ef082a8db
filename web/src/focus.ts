// A control that is removed or disabled drops the focus, and a keyboard would start at the top again.

import { type MouseEvent, useEffect, useLayoutEffect, useRef } from "react";

const isDropped = () =>
  document.activeElement === document.body || document.activeElement?.matches(":disabled");

/** After a click that removes its own button, gives the focus to the nearest control that is left. */
export function keepFocusNearby({ target, currentTarget }: MouseEvent<HTMLElement>) {
  const button = target instanceof Element ? target.closest("button") : null;
  if (!button) return;
  const around: Element[] = [];
  for (let it = button.parentElement; it && currentTarget.contains(it); it = it.parentElement)
    around.push(it);
  requestAnimationFrame(() => {
    if (button.isConnected || !isDropped()) return;
    const controls = (it: Element) => [
      ...it.querySelectorAll<HTMLElement>(":is(button, input, select):enabled"),
    ];
    const left = around.filter((it) => it.isConnected).flatMap(controls);
    left.find((it) => it.offsetParent !== null)?.focus();
  });
}

/** Gives the focus back to the submit button once that is enabled again. */
export function useFocusAfter(isBusy: boolean, frame: { current: HTMLElement | null }) {
  const wasBusy = useRef(false);
  useEffect(() => {
    if (wasBusy.current && !isBusy && isDropped()) {
      frame.current?.querySelector<HTMLElement>("[type=submit]")?.focus({ preventScroll: true });
    }
    wasBusy.current = isBusy;
  }, [isBusy, frame]);
}

/** Keeps the focus in the input that has it while the inputs start afresh, as when a draft arrives late. */
export function useFocusAcross(round: number, frame: { current: HTMLElement | null }) {
  const shown = useRef(round);
  const active = frame.current?.ownerDocument.activeElement ?? null;
  const id = shown.current !== round && frame.current?.contains(active) ? active?.id : undefined;
  useLayoutEffect(() => {
    shown.current = round;
    if (id && isDropped()) document.getElementById(id)?.focus({ preventScroll: true });
  }, [round, id]);
}
