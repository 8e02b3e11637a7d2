import { type ComponentChildren, render } from "preact";
import "./dialogs.css";

/** A modal dialog that lies outside the app's tree, and is gone once it is closed. */
export function showDialog(title: string, content: (close: () => void) => ComponentChildren): void {
  const dialog = document.body.appendChild(Object.assign(document.createElement("dialog"), { className: "narrow" }));
  const close = () => dialog.close();
  dialog.setAttribute("aria-label", title);
  dialog.addEventListener("close", () => {
    render(null, dialog);
    dialog.remove();
  });
  render(
    <>
      <header>
        <h2>{title}</h2>
        <button type="button" onClick={close}>
          Close
        </button>
      </header>
      {content(close)}
    </>,
    dialog,
  );
  dialog.showModal();
}
