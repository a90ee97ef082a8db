import { useEffect, useRef, useState } from "react";
import type { Path } from "./data.js";
import { type Envelope, identityOf } from "./envelope.js";
import { useLatest } from "./useLatest.js";
import type { useSession } from "./useSession.js";

/** Brings newer versions of the stored value into the form. `given` is the envelope that the application passes. */
export function useConflict(
  form: ReturnType<typeof useSession>,
  given: Envelope,
  onOutdated: () => void,
) {
  const [shown, setShown] = useState<{ changed?: Path[]; calls: number }>({ calls: 0 });

  function show(newer: Envelope) {
    const changed = form.mergeWith(newer);
    setShown(({ calls }) => ({ changed, calls: calls + 1 }));
  }

  const latest = useLatest({ show, takeToken: form.takeToken });
  const earlier = useRef(given);
  useEffect(() => {
    if (given === earlier.current) return;
    if (identityOf(given) === identityOf(earlier.current)) latest.current.takeToken(given);
    else latest.current.show(given);
    earlier.current = given;
  }, [given, latest]);

  return {
    ...shown,
    close: () => setShown({ calls: 0 }),
    callAttention: () => setShown((old) => ({ ...old, calls: old.calls + 1 })),
    /** Says whether it could get the newer version. If not, the application may pass that in. */
    async showNewer() {
      const newer = await form.fetchAgain();
      if (newer) show(newer);
      else onOutdated();
      return newer !== undefined;
    },
    /** After a save, the page's version and row markers are out of date. */
    async catchUp() {
      const isEditForm = ["_version", "_row_marker"].some(
        (key) => key in Object(form.session.base()),
      );
      const newer = isEditForm ? await form.fetchAgain() : undefined;
      if (newer) form.mergeWith(newer);
    },
  };
}
