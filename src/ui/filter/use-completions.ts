import { useRef, useState } from "preact/hooks";
import { type Completion, completionsAt } from "./completions";

export function useCompletions() {
  const [offered, setOffered] = useState<Completion[]>([]);
  const [chosen, setChosen] = useState(-1);
  const turn = useRef(0);
  const close = () => {
    turn.current++;
    setOffered([]);
    setChosen(-1);
  };
  const offer = (text: string, caret: number, pauseMs: number) => {
    close();
    const own = turn.current;
    setTimeout(async () => {
      // Completion is a nicety, and the filter itself reports any trouble.
      const found = own === turn.current ? await completionsAt(text, caret).catch(() => []) : [];
      if (own === turn.current) setOffered(found);
    }, pauseMs);
  };
  return { offered, chosen, setChosen, close, offer };
}
