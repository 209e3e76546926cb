// The worker that holds Graphviz.
import { instance } from "@viz-js/viz";
import type { Layout } from "./engine/protocol";
import { serve } from "./engine/serve";

serve(async (): Promise<Layout> => {
  const viz = await instance();
  return { svg: ({ dot }) => viz.renderString(dot, { format: "svg" }) };
});
