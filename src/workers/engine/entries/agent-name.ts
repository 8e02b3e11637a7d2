import { botOf, browserOf, systemOf } from "../dimensions/agents";
import { browserVersionOf } from "../dimensions/browser-versions";

const isKnown = (name: string | null | undefined) => name && name !== "Unknown";

/** As in "Firefox 143, Linux" or "Googlebot (bot)". Null where the agent itself says more. */
export function agentNameOf(agent: string): string | null {
  const bot = botOf(agent);
  if (bot) return isKnown(bot.name) ? `${bot.name} (bot)` : null;
  const browser = browserVersionOf(agent) ?? browserOf(agent);
  return isKnown(browser) ? [browser, systemOf(agent)].filter(isKnown).join(", ") : null;
}
