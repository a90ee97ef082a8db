import { useEffect, useRef, useState } from "react";
import { type Envelope, identityOf, isEditForm, withVersion } from "./envelope.js";
import { isMineStored } from "./merge/merge.js";
import { useLatest } from "./useLatest.js";
import type { News, useSession } from "./useSession.js";

/** Brings newer versions of the stored value into the form. `given` is the envelope that the application passes. */
export function useConflict(
  form: ReturnType<typeof useSession>,
  given: Envelope,
  onOutdated: () => void,
) {
  const [shown, setShown] = useState<{ news?: News; calls: number }>({ calls: 0 });

  function show(newer: Envelope) {
    const news = form.mergeWith(newer);
    setShown(({ calls }) => ({ news, calls: calls + 1 }));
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
    /**
     * Gets the newer version, and says what has become of it. If there is none, the application may
     * pass it in.
     */
    async showNewer() {
      const newer = await form.fetchAgain();
      if (!newer) {
        onOutdated();
        return "unknown";
      }
      const [base, theirs] = [form.session.base(), form.session.filled(newer.formData)];
      const { attempts } = form.session.work();
      const own = attempts.findLast(({ sent }) =>
        isMineStored(newer, { base, mine: sent, theirs }),
      );
      if (own === undefined) {
        show(newer);
        return "shown";
      }
      form.setBase(withVersion(own.sent, base));
      form.mergeWith(newer);
      return "own";
    },
    /** After a save, the page's version and row markers are out of date. */
    async catchUp() {
      const newer = isEditForm(form.session.base()) ? await form.fetchAgain() : undefined;
      if (newer) form.mergeWith(newer);
    },
  };
}
