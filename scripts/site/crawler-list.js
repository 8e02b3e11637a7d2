// The list of crawlers is loaded with every log. Its examples and descriptions, four fifths of it, are never used.

/** @returns {import("vite").Plugin} */
export const leanCrawlerList = () => ({
  name: "lean-crawler-list",
  enforce: "pre",
  transform(code, id) {
    if (!id.endsWith("/crawler-user-agents.json")) return null;
    /** @type {{ pattern: string, tags?: string[] }[]} */
    const crawlers = JSON.parse(code);
    return JSON.stringify(crawlers.map(({ pattern, tags }) => ({ pattern, tags })));
  },
});
