// What kind of place a referring site is. An Android app refers as android-app://ITS.NAME.
import type { Channel } from "../../../protocol/visits";

/** Any country's ending: .de, .co.uk, .com.br. */
const ANY = String.raw`(?:com?\.)?[a-z]{2,3}`;

/** A name stands for its subdomains too, unless it starts with `=`. A last `*` is any country's ending. */
function patternOf(names: string): RegExp {
  const written = names.split(/\s+/).map((name) => {
    const host = name.replace("=", "").replaceAll(".", "\\.").replace("*", ANY);
    return name.startsWith("=") ? `^(?:(?:www|m)\\.)?${host}` : `(?:^|\\.)${host}`;
  });
  return new RegExp(`(?:${written.join("|")})$`);
}

const NAMES: [Channel, RegExp][] = [
  [
    "ai",
    patternOf(`chatgpt.com chat.openai.com com.openai.chatgpt claude.ai perplexity.ai gemini.google.com bard.google.com
      notebooklm.google.com copilot.microsoft.com copilot.com copilot.cloud.microsoft chat.deepseek.com chat.mistral.ai
      grok.com meta.ai poe.com =you.com phind.com chat.qwen.ai kimi.com duck.ai doubao.com`),
  ],
  [
    "search",
    patternOf(`=google.* images.google.* encrypted.google.com scholar.google.* bing.com duckduckgo.com search.yahoo.*
      =yandex.* images.yandex.* =ya.ru =baidu.com image.baidu.com ecosia.org search.brave.com startpage.com qwant.com
      kagi.com mojeek.com search.naver.com search.daum.net search.seznam.cz sogou.com =so.com =ask.com search.aol.com
      com.google.android.googlequicksearchbox`),
  ],
  [
    "social",
    patternOf(`facebook.com fb.me instagram.com threads.net threads.com t.co twitter.com x.com linkedin.com lnkd.in
      reddit.com youtube.com youtu.be tiktok.com pinterest.* bsky.app mastodon.social mastodon.online fosstodon.org
      news.ycombinator.com lobste.rs vk.com ok.ru weibo.com t.me telegram.org whatsapp.com discord.com snapchat.com
      tumblr.com quora.com xing.com plus.google.com plus.url.google.com com.linkedin.android com.reddit.frontpage
      com.twitter.android com.pinterest org.telegram.messenger`),
  ],
];

/** For a site in lower case. */
export function channelOf(site: string): Channel {
  return NAMES.find(([, pattern]) => pattern.test(site))?.[0] ?? "other";
}
