import type { ComponentChildren } from "preact";

export type Figure = [name: string, shown: ComponentChildren, exact?: string];

export function FigureList({ figures }: { figures: Figure[] }) {
  return (
    <dl class="figures">
      {figures.map(([name, shown, exact]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd title={exact}>{shown}</dd>
        </div>
      ))}
    </dl>
  );
}
