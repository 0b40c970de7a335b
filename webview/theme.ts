import type { Color } from '../src/protocol';

export interface Theme {
  foreground: string;
  muted: string;
  grid: string;
  background: string;
  font: string;
  colorOf(color: Color | undefined): string;
}

/** Okabe and Ito's colours, which people with each common kind of colour blindness can tell apart. */
const ON_LIGHT = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#b8a900', '#555555'];
const ON_DARK = ['#56b4e9', '#e69f00', '#00b888', '#cc79a7', '#f0e442', '#e8702a', '#2f86d0', '#bbbbbb'];

/** From the variables of styles.css, which follow VS Code's theme where there is one. */
export function currentTheme(): Theme {
  const style = getComputedStyle(document.body);
  const read = (name: string): string => style.getPropertyValue(name).trim();
  const series = style.colorScheme === 'dark' ? ON_DARK : ON_LIGHT;
  return {
    foreground: read('--quern-text'),
    muted: read('--quern-muted'),
    grid: read('--quern-grid'),
    background: read('--quern-page'),
    font: style.fontFamily,
    colorOf: (color = 0) => (typeof color === 'string' ? color : series[color % series.length]),
  };
}

export function onThemeChange(listener: () => void): void {
  new MutationObserver(listener).observe(document.body, { attributeFilter: ['class', 'data-vscode-theme-id'] });
}
