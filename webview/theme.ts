import type { Color } from '../src/protocol';

export interface Theme {
  foreground: string;
  muted: string;
  grid: string;
  background: string;
  font: string;
  colorOf(color: Color | undefined): string;
}

/** The first seven are Okabe and Ito's, which people with each common kind of colour blindness can tell apart. */
const ON_LIGHT =
  '#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #b8a900 #785ef0 #8c510a #882255 #1b2a6b #5b8c00'.split(' ');
const ON_DARK = '#56b4e9 #e69f00 #00b888 #cc79a7 #f0e442 #e8702a #2f86d0 #a08cff #b5854b #e0457b #b8f0e0 #9acd32'.split(
  ' ',
);

function themeOf(colors: Omit<Theme, 'colorOf'>, series: string[]): Theme {
  return {
    ...colors,
    colorOf(color = 0) {
      if (typeof color === 'number') return series[color % series.length];
      return color === 'ink' ? colors.foreground : color;
    },
  };
}

/** From the variables of styles.css, which follow VS Code's theme where there is one. */
export function currentTheme(): Theme {
  const style = getComputedStyle(document.body);
  const [foreground, muted, grid, background] = ['text', 'muted', 'grid', 'page'].map((name) =>
    style.getPropertyValue(`--quern-${name}`).trim(),
  );
  return themeOf(
    { foreground, muted, grid, background, font: style.fontFamily },
    style.colorScheme === 'dark' ? ON_DARK : ON_LIGHT,
  );
}

/** For pictures that go into documents. */
export function paperTheme(font: string): Theme {
  return themeOf({ foreground: '#24292f', muted: '#57606a', grid: '#e8e8e8', background: '#ffffff', font }, ON_LIGHT);
}

export function onThemeChange(listener: () => void): void {
  new MutationObserver(listener).observe(document.body, { attributeFilter: ['class', 'data-vscode-theme-id'] });
}
