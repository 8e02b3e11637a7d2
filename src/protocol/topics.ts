// Questions that a feature brings with it. Each is declared beside its types, as `survey` is in fields.ts, and answered
// by the file of its name in src/workers/engine/topics.

// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to from other files.
export interface Topics {}

export type TopicName = keyof Topics;
export type RequestOf<Name extends TopicName> = Topics[Name]["request"];
export type AnswerOf<Name extends TopicName> = Topics[Name]["answer"];

export type TopicRequests = { [Name in TopicName]?: RequestOf<Name> };
export type TopicAnswers = { [Name in TopicName]?: AnswerOf<Name> };
