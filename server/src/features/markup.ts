/** Builds Markdown or plain text in which a user's text can only ever be text. */
import type { MarkupContent, MarkupKind } from 'vscode-languageserver';

export type Inline = string | { readonly code: string } | { readonly strong: string };

export type Block = readonly Inline[] | { readonly language: string; readonly code: string };

export function markup(blocks: readonly Block[], kind: MarkupKind): MarkupContent {
  return { kind, value: blocks.map(kind === 'markdown' ? markdownBlock : plainBlock).join('\n\n') };
}

function plainBlock(block: Block): string {
  if ('language' in block) return block.code;
  return block
    .map((inline) => (typeof inline === 'string' ? inline : 'code' in inline ? inline.code : inline.strong))
    .join('');
}

function markdownBlock(block: Block): string {
  if (!('language' in block)) return block.map(markdownInline).join('');
  const fence = fenceFor(block.code, 3);
  return `${fence}${block.language}\n${block.code}\n${fence}`;
}

function markdownInline(inline: Inline): string {
  if (typeof inline === 'string') return escape(inline);
  if ('strong' in inline) return `**${escape(inline.strong)}**`;
  const code = inline.code.replace(/[\r\n]/g, ' ');
  const fence = fenceFor(code, 1);
  const padding = /^[` ]|[` ]$/.test(code) ? ' ' : '';
  return fence + padding + code + padding + fence;
}

/** Also breaks up what a renderer would turn into a link or an icon by itself. */
function escape(text: string): string {
  return text.replace(/[\\`*_{}[\]()<>#+\-=!|~&$@]|:(?=\/)|(?<=\d|www)\./g, '\\$&');
}

function fenceFor(code: string, least: number): string {
  return '`'.repeat(
    (code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least),
  );
}
