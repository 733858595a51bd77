// A scene needs its mesh before the compiler has loaded, so this one statement is also read on its own.

export interface OpeningMesh {
  family: string;
  n: number;
  density?: string;
}

export function openingMeshOf(source: string): OpeningMesh {
  const [, family, n, density] =
    /^[ \t\uFEFF]*mesh[ \t]+([a-z][\w-]*)[ \t]*:[ \t]*(\d+)(?:[ \t]+density[ \t]+([^#\r\n]*))?/m.exec(source) ?? [];
  if (family) return { family, n: Number(n), ...(density && { density: density.trim() }) };
  const isSolid = /^[ \t]*domain\b[^#\r\n]*(\b(box|extrude)[ \t]*\(|"cube")/m.test(source);
  return isSolid ? { family: "cvt3d", n: 6 } : { family: "cvt", n: 16 };
}
