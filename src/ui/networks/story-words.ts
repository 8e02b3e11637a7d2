// A story in words.
import type { Story } from "../../protocol/networks";
import { visible } from "../format";

const COUNTRIES = new Intl.DisplayNames("en", { type: "region" });

export const countryName = (code: string) => COUNTRIES.of(code) ?? code;
export const doubtOf = (owner: string) => `Claims to be ${owner}'s crawler, but comes from someone else's network`;

function agentOf({ agent, hasOtherAgents }: Story): string | undefined {
  const name = agent === "Unknown" ? "Unknown agent" : agent;
  return name && hasOtherAgents ? `${name} and others` : name;
}

function networkOf({ operator, asn, middleman, problem }: Story): string | undefined {
  if (middleman && middleman !== "private") return `${middleman} (CDN)`;
  return operator ?? (asn ? `AS${asn}` : middleman ? "Private network" : problem && "Network not looked up");
}

const joined = (parts: (string | undefined)[]) => visible(parts.filter(Boolean).join(" · "));

export const inBrief = (story: Story) => joined([story.country, agentOf(story), networkOf(story)]);

export function inFull(story: Story): string {
  const { country, asn, operator, posesAs, problem } = story;
  const network = [networkOf(story), asn && operator && `AS${asn}`];
  return joined([posesAs && doubtOf(posesAs), country && countryName(country), agentOf(story), ...network, problem]);
}
