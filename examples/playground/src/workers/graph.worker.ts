/** Lays out a graph with Graphviz, and replies with its SVG. */

import { instance } from "@viz-js/viz";
import { replyWith, startWorker } from "./reply.ts";

const FONT = { fontname: "Courier", fontsize: 12 };

startWorker(async () => {
  const graphviz = await instance();
  replyWith((dot: string) =>
    graphviz.renderString(dot, {
      format: "svg_inline",
      graphAttributes: { bgcolor: "transparent", nodesep: 0.15, ranksep: 0.3 },
      nodeAttributes: { ...FONT, width: 0.4, height: 0.4, margin: 0.02 },
      edgeAttributes: { ...FONT, arrowsize: 0.7 },
    }),
  );
});
