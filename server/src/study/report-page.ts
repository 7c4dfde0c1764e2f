/** The HTML of a report: its data, and the script that draws them, which is built from client/webview/report. */
import { createHash } from 'node:crypto';
import { sentencesOf, type StudyReport } from '../protocol/findings';

const SIGNATURE = '<meta name="generator" content="SimLab Macros">';

export function isReport(html: string): boolean {
  return html.includes(SIGNATURE);
}

/** The page can run nothing but `script`, and load nothing. A mail program that runs no script still shows the findings. */
export function reportPage(report: StudyReport, script: string, style: string): string {
  const allowed = (code: string): string => `'sha256-${createHash('sha256').update(code).digest('base64')}'`;
  const policy = `default-src 'none'; img-src data:; script-src ${allowed(script)}; style-src ${allowed(style)}`;
  const plain = [
    ...sentencesOf(report.findings).flat(),
    'To see the plots and the runs, open this file in a browser.',
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="UTF-8">
${SIGNATURE}
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Report on ${asText(report.title)}</title>
<style>${style}</style>
</head>
<body>
<noscript>
${plain.map((sentence) => `<p>${asText(sentence)}</p>`).join('\n')}
</noscript>
<script type="application/json" id="report">${JSON.stringify(report).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

function asText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
