import { useLayoutEffect, useState } from "preact/hooks";
import { filterMistake, view } from "../state/store";
import { applyFilter } from "../state/viewing";

export function FilterBox() {
  const applied = view.value.filter;
  const [text, setText] = useState(applied);
  useLayoutEffect(() => setText(applied), [applied]);
  const mistake = filterMistake.value;

  function submit(event: Event) {
    event.preventDefault();
    void applyFilter(text);
  }

  function clear() {
    setText("");
    void applyFilter("");
  }

  return (
    <form class="filter" onSubmit={submit}>
      <input
        data-testid="filter"
        aria-label="Filter"
        aria-invalid={mistake !== null}
        placeholder="Filter, then Enter:  status:5xx   status:404,410   -status:200"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      {(applied !== "" || mistake !== null) && (
        <button type="button" class="quiet" onClick={clear}>
          Clear
        </button>
      )}
      {mistake !== null && <p role="alert">{mistake}</p>}
    </form>
  );
}
