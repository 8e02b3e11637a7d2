interface Props {
  titles: string[];
  /** Whether the column at a place holds numbers, which align to the right. */
  isNumeric(place: number): boolean;
}

export function TableHead({ titles, isNumeric }: Props) {
  return (
    <thead>
      <tr>
        {titles.map((title, place) => (
          <th key={place} scope="col" class={isNumeric(place) ? "number" : undefined}>
            {title}
          </th>
        ))}
      </tr>
    </thead>
  );
}
