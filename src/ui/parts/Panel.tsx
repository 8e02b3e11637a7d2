import type { ComponentChildren } from "preact";

interface Props {
  title: string;
  /** How many of the grid's twelve columns it takes on a wide screen. */
  span: 4 | 6 | 8 | 12;
  /** Goes beside the title. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ title, span, aside, children }: Props) {
  return (
    <section class={`panel span-${span}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {aside && <div class="aside">{aside}</div>}
      </header>
      {children}
    </section>
  );
}
