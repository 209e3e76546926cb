// Calls between the page and a worker.

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each method has its own request
export type Service = Record<string, (request: any) => unknown>;

export interface Call {
  id: number;
  method: string;
  request: unknown;
}

export type Reply =
  | { id: number; kind: "item"; item: unknown }
  | { id: number; kind: "result"; result: unknown }
  | { id: number; kind: "failure"; message: string };
