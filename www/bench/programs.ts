// The long runs that scale.spec.ts measures.

export const PROGRAMS: { name: string; engine: string; source: string; flags?: string[] }[] = [
  { name: "Tree, a million cells", engine: "tree-copy", source: "#complete 1000000" },
  { name: "Tree, 2.6 million cells", engine: "tree-copy", source: "#complete 2600000" },
];
