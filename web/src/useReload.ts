import { useEffect, useRef, useState } from "react";
import { rebase } from "./data.js";
import { type Envelope, readEnvelope, withToken } from "./envelope.js";
import { draftOf, reloadKey } from "./marks.js";
import { expectOk, persist } from "./request.js";
import type { Session } from "./session.js";

/** Fetches the form again when a `reload` field changes. Says whether that is failing. */
export function useReload(
  session: Session,
  envelope: Envelope,
  data: unknown,
  onForm: (it: Envelope) => void,
) {
  const wanted = envelope.reloadUrl === undefined ? "" : reloadKey(envelope, data);
  const shown = useRef(
    envelope.reloadUrl === undefined ? "" : reloadKey(envelope, envelope.formData),
  );
  const [isFailing, setFailing] = useState(false);

  useEffect(() => {
    const url = session.envelope().reloadUrl;
    setFailing(false);
    if (url === undefined || wanted === shown.current) return;

    const controller = new AbortController();
    const { signal } = controller;
    const attempt = async () => {
      const sent = draftOf(session.envelope(), session.data());
      const next = await readEnvelope(
        await expectOk(session.send("POST", url, session.sign(sent), { signal })),
      );
      if (signal.aborted) return;
      shown.current = reloadKey(next, next.formData);
      setFailing(false);
      onForm({ reloadUrl: url, ...next, action: next.action || session.envelope().action });
      session.setData(withToken(rebase(sent, session.data(), next.formData), next));
    };
    persist(attempt, signal, () => setFailing(true));
    return () => controller.abort();
  }, [session, wanted, onForm]);

  return isFailing;
}
