import { XMLParser, XMLValidator } from "fast-xml-parser";
import { InputError } from "../../base/errors";

const MAX_NESTING = 100;

/** Tag and attribute names are in lower case. */
export interface XmlElement {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
}

type ParsedNode = Record<string, unknown>;

/** The root element. Entities are left as they are, so none can expand or reach outside the file. */
export function parseXml(source: string): XmlElement {
  const text = source.trimStart();
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw new InputError(
      `Line ${verdict.err.line}: the XML is broken or cut short (${verdict.err.msg.replace(/\s+/g, " ").slice(0, 80)}).`,
    );
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    parseTagValue: false,
    processEntities: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
    removeNSPrefix: true,
    maxNestedTags: MAX_NESTING,
  });
  let nodes: ParsedNode[];
  try {
    nodes = parser.parse(text);
  } catch (error) {
    throw new InputError(
      `The XML cannot be read (${(error as Error).message.replace(/\s+/g, " ").slice(0, 80)}): it may be nested at most ${MAX_NESTING} deep.`,
    );
  }
  const [root] = elementsOf(nodes);
  if (!root) throw new InputError("The XML holds no element.");
  return root;
}

function elementsOf(nodes: ParsedNode[]): XmlElement[] {
  return nodes.flatMap((node) => {
    const tag = Object.keys(node).find((key) => key !== ":@" && key !== "#text");
    if (!tag) return [];
    const content = node[tag] as ParsedNode[];
    const attributes = Object.fromEntries(
      Object.entries((node[":@"] ?? {}) as Record<string, string>).map(([name, value]) => [name.toLowerCase(), value]),
    );
    return [
      {
        tag: tag.toLowerCase(),
        attributes,
        children: elementsOf(content),
        text: content.map((child) => child["#text"] ?? "").join(" "),
      },
    ];
  });
}

export const childrenNamed = (element: XmlElement | undefined, tag: string): XmlElement[] =>
  element?.children.filter((child) => child.tag === tag) ?? [];
