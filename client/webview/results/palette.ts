/** The colours of a plot, by the names of VS Code's theme. A canvas cannot use the theme's variables itself. */

/** For what leaves the editor: a copied plot and a report are light, whatever the theme. */
export const LIGHT = {
  'font-family': 'system-ui, "Segoe UI", Arial, sans-serif',
  foreground: '#222222',
  descriptionForeground: '#595959',
  disabledForeground: '#8a8a8a',
  errorForeground: '#b5200d',
  'editor-background': '#ffffff',
  'panel-border': '#d4d4d4',
  'charts-lines': '#808080',
  'charts-blue': '#1a6fd0',
  'charts-green': '#2f7d32',
  'charts-purple': '#8e44ad',
  'charts-yellow': '#b87800',
  'charts-red': '#d11500',
  'charts-foreground': '#3b3b3b',
  'terminal-ansiCyan': '#0598bc',
  'editorHoverWidget-background': '#f8f8f8',
  'editorHoverWidget-foreground': '#222222',
  'editorHoverWidget-border': '#c8c8c8',
};

export type Palette = (name: keyof typeof LIGHT) => string;

export const light: Palette = (name) => LIGHT[name];

export const themed: Palette = (name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--vscode-${name}`);
