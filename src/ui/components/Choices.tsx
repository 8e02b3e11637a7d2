interface Props<Value> {
  label: string;
  value: Value;
  options: (readonly [value: Value, title: string])[];
  onChoose(value: Value): void;
}

/** A few options side by side, of which one is pressed. */
export function Choices<Value>({ label, value, options, onChoose }: Props<Value>) {
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset can't shrink like its neighbours.
    <div class="choices" role="group" aria-label={label}>
      {options.map(([option, title]) => (
        <button key={title} type="button" aria-pressed={option === value} onClick={() => onChoose(option)}>
          {title}
        </button>
      ))}
    </div>
  );
}
