export interface Template {
  id: string;
  title: string;
  /** What it shows. */
  summary: string;
  source: string;
}

/** The texts of a folder, in the order of their summaries. */
export const templatesOf = (sources: Record<string, string>, summaries: Record<string, string>): Template[] =>
  Object.entries(summaries).map(([id, summary]) => {
    const source = sources[`./${id}.vem`];
    return { id, title: source.slice(2, source.indexOf("\n")), summary, source };
  });
