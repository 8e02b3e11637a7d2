// A client or a network in a list, with what it is. That is also the button to its profile.
import type { ComponentChildren } from "preact";
import { termFor } from "../../filter/editing";
import { builtInNamed } from "../../schema/fields";
import type { Filterable } from "../filter/ValueButtons";
import { visible } from "../format";
import { summary } from "../state/store";
import type { StoryField } from "../state/stories";
import { changeView } from "../state/viewing";
import { inBrief, inFull } from "./story-words";
import { useStory } from "./use-story";
import "./stories.css";

const NAMED_CHARACTERS = 100;
const isStoryField = (field?: string): field is StoryField =>
  field === "client" || field === "subnet" || field === "asn";

export function openProfile(field: StoryField, value: string): Promise<void> {
  return changeView({ tab: "visitors", list: null, profile: termFor(field, value) });
}

/** Its size doesn't depend on the story, which arrives later. */
export function ProfileButton({ field, value }: { field: StoryField; value: string }) {
  const story = useStory(field, value);
  const isBare = field === "asn" || !(summary.peek()?.logged.agent || /^[\d./]+$|:/.test(value));
  const [brief, full] = story && !isBare ? [inBrief(story) || "Unknown network", inFull(story)] : ["", ""];
  const open = (event: MouseEvent) => {
    event.stopPropagation();
    void openProfile(field, value);
  };
  const name = `Profile of ${visible(value.slice(0, NAMED_CHARACTERS))}`;
  return (
    <button
      type="button"
      class={isBare ? "bare profile-button" : "bare profile-button with-story"}
      title={full || name}
      aria-label={brief ? `${story?.posesAs ? "doubtful " : ""}${brief}. ${name}` : name}
      onClick={open}
    >
      <span>
        {story?.posesAs && <b class="doubtful">doubtful </b>}
        {brief}
      </span>
    </button>
  );
}

/** Any other value is left as it is. */
export function Storied({ filter: { field, value }, children }: { filter: Filterable; children: ComponentChildren }) {
  const builtIn = builtInNamed(field);
  if (value === null || !isStoryField(builtIn)) return children;
  return (
    <div class="storied">
      {children}
      <ProfileButton field={builtIn} value={value} />
    </div>
  );
}
