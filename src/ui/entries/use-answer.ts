import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../platform/errors";

/** The last answer stays until the next is here, so that nothing jumps. One that has been overtaken is dropped. */
export function useAnswer<Answer>(ask: () => Promise<Answer>, inputs: unknown[]) {
  const [found, setFound] = useState<{ answer?: Answer; problem?: string }>({});
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (answer) => isWanted && setFound({ answer }),
      (error) => isWanted && setFound({ problem: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, inputs);
  return found;
}
