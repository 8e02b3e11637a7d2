import { visible } from "../format";

export function RawLines({ lines, isNumbered }: { lines: string[]; isNumbered?: boolean }) {
  const List = isNumbered ? "ol" : "ul";
  return (
    <div class="scroll">
      <List class="raw-lines">
        {lines.map((line, index) => (
          <li key={index}>{visible(line)}</li>
        ))}
      </List>
    </div>
  );
}
