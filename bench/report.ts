export function heading(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
}

export const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

export const seconds = (value: number | undefined): string =>
  value === undefined ? "not run" : `${value.toFixed(2)} s`;
export const milliseconds = (value: number): string => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;
export const ratio = (value: number, peer: number | undefined): string =>
  peer === undefined ? "no peer" : (value / peer).toFixed(2);
