/** Decides when a draft is saved. It may call `save` at any time, as data that has not changed is not sent. */
export type Strategy = (save: () => void) => { changed?(): void; stop?(): void };

/** Saves after each change, one request at a time. */
export const instantly: Strategy = (save) => ({ changed: save });

/** Saves at an interval, in milliseconds. */
export const every =
  (interval: number): Strategy =>
  (save) => {
    const timer = setInterval(save, interval);
    return { stop: () => clearInterval(timer) };
  };

/** Saves once nothing has changed for this many milliseconds. */
export const afterPause =
  (pause: number): Strategy =>
  (save) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = () => clearTimeout(timer);
    const changed = () => {
      stop();
      timer = setTimeout(save, pause);
    };
    return { changed, stop };
  };
