import { useState } from "react";

/** A choice that outlasts a reload. */
export function usePreference<T extends string>(name: string, offered: [T, ...T[]]) {
  const key = `demo/${name}`;
  const known = (text: string | null) => offered.find((it) => it === text) ?? offered[0];
  const [value, setValue] = useState(() => known(localStorage.getItem(key)));
  const choose = (text: string) => {
    localStorage.setItem(key, text);
    setValue(known(text));
  };
  return [value, choose] as const;
}
