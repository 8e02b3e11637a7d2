// What rules for the matching entries' clients would stop, to be seen before they are saved.
import { type BlockPlan, type BlockRequest, RISKS, RULE_FORMATS } from "../../../protocol/abuse";
import { blockListOf, readForBlocking } from "../abuse/block-list";
import { denyRules } from "../abuse/deny-rules";
import type { Analysis } from "../analysis/analysis";
import type { Answerer } from "../analysis/topics";

const SHOWN = 10;

async function answer(analysis: Analysis, request: BlockRequest): Promise<BlockPlan> {
  const { found, blocked, networks, ...figures } = await blockListOf(analysis, request);
  const sumOf = (figure: "matching" | "other" | "bystanders") => blocked.reduce((sum, unit) => sum + unit[figure], 0);
  const warnings = RISKS.map((risk) => {
    const risky = found.filter(({ risks }) => risks.has(risk));
    return {
      risk,
      units: risky.length,
      names: [...new Set(risky.flatMap(({ risks }) => [...(risks.get(risk) ?? [])]))],
    };
  });
  const previews = RULE_FORMATS.map((format) => [format, denyRules(networks, format, SHOWN)]);
  return {
    ...figures,
    units: blocked.length,
    rules: networks.length,
    matching: sumOf("matching"),
    other: sumOf("other"),
    bystanders: sumOf("bystanders"),
    rows: blocked
      .toSorted((a, b) => b.other - a.other)
      .slice(0, SHOWN)
      .map(({ key, matching, other }) => ({ key, matching, other })),
    warnings: warnings.filter(({ units }) => units > 0),
    previews: Object.fromEntries(previews),
  };
}

export const topic: Answerer<"blocking"> = { read: readForBlocking, answer };
