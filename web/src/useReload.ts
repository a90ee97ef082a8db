import { useEffect, useState } from "react";
import { rebase } from "./data.js";
import { type Envelope, readEnvelope, withToken } from "./envelope.js";
import { draftOf, reloadKey } from "./marks.js";
import { expectOk, isFinal, persist } from "./request.js";
import { type Session, withFreshToken } from "./session.js";

/** Fetches the form again when a `reload` field changes. Gives the text to show if that fails. */
export function useReload(
  session: Session,
  envelope: Envelope,
  data: unknown,
  onForm: (it: Envelope) => void,
) {
  const wanted = envelope.reloadUrl === undefined ? "" : reloadKey(envelope, data);
  const shown = envelope.reloadUrl === undefined ? "" : reloadKey(envelope, envelope.formData);
  const [failure, setFailure] = useState<"reloadFailed" | "reloadRefused">();

  useEffect(() => {
    const url = session.envelope().reloadUrl;
    setFailure(undefined);
    if (url === undefined || wanted === shown) return;

    const controller = new AbortController();
    const { signal } = controller;
    const attempt = async () => {
      const sent = draftOf(session.envelope(), session.data());
      const post = () => expectOk(session.send("POST", url, session.sign(sent), { signal }));
      const next = await readEnvelope(await withFreshToken(session, post));
      if (signal.aborted) return;
      setFailure(undefined);
      onForm({ reloadUrl: url, ...next, action: next.action || session.envelope().action });
      session.setData(withToken(rebase(sent, session.data(), next.formData), next.formData));
    };
    persist(attempt, signal, (error) => {
      setFailure(isFinal(error) ? "reloadRefused" : "reloadFailed");
      return isFinal(error) ? "stop" : "again";
    });
    return () => controller.abort();
  }, [session, wanted, shown, onForm]);

  return failure;
}
