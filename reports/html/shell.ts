// The page around a report's body. Its policy lets nothing load, and only our own script run.
import { createHash } from "node:crypto";
import { type Content, markup, verbatim } from "../markup.js";
import { SCRIPT } from "./script.js";
import { STYLE } from "./style.js";

const hashOf = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;

export function page(title: string, body: Content): string {
  const policy = `default-src 'none'; img-src data:; style-src ${hashOf(STYLE)}; script-src ${hashOf(SCRIPT)}; base-uri 'none'; form-action 'none'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${verbatim(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Plumbline: ${title}</title>
<style>${verbatim(STYLE)}</style>
</head>
<body>
${body}
<script>${verbatim(SCRIPT)}</script>
</body>
</html>
`.source;
}
