import { attribute, HTML, isElement, NAME, NAMESPACE, parentOf } from "./element.js";
import { CHILDREN, COMMENT, type Node, TEXT } from "./node.js";
import { contentOf } from "./parse.js";

const VOID_TAGS = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\xa0": "&nbsp;" };

const escaped = (text: string, special: RegExp) => text.replace(special, (character) => ENTITIES[character]);

export function serializeChildren(node: Node, asXml = false): string {
  const children = contentOf(node)[CHILDREN];
  return children.map((child) => serialize(child, asXml, false)).join("");
}

export function serialize(node: Node, asXml = false, isTop = true): string {
  const parent = parentOf(node);
  if (node.nodeType === COMMENT) return `<!--${node.nodeValue}-->`;
  if (node.nodeType === TEXT) {
    const isRaw = !asXml && (parent?.[NAME] === "script" || parent?.[NAME] === "style");
    return isRaw ? String(node.nodeValue) : escaped(String(node.nodeValue), asXml ? /[&<>]/g : /[&<>\xa0]/g);
  }
  if (!isElement(node)) return serializeChildren(node, asXml);
  const [name, namespace] = [node[NAME], node[NAMESPACE]];
  const pairs = node.getAttributeNames().map((key) => [key, attribute(node, key) ?? ""]);
  const isNewNamespace = namespace && !node.prefix && (isTop || parent?.[NAMESPACE] !== namespace);
  if (asXml && isNewNamespace && !node.hasAttribute("xmlns")) pairs.unshift(["xmlns", namespace]);
  const tag = name + pairs.map(([key, value]) => ` ${key}="${escaped(value, asXml ? /[&<"]/g : /[&"]/g)}"`).join("");
  if (asXml && !node.hasChildNodes()) return `<${tag}/>`;
  if (namespace === HTML && VOID_TAGS.test(name)) return `<${tag}>`;
  return `<${tag}>${serializeChildren(node, asXml)}</${name}>`;
}

export class XMLSerializer {
  serializeToString(node: Node): string {
    return serialize(node, true);
  }
}
