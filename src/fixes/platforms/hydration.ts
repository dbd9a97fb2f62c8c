import ts from "typescript";
import { isFunctionNode } from "../../analysis/syntax/functions.ts";
import { someNode } from "../../analysis/syntax/search.ts";
import { CLOCK_IN_MARKUP, SUPPRESSION, ZONE_IN_MARKUP } from "../../catalog/platforms/hydration.ts";
import { isElement, isIntrinsic } from "../../checks/platforms/hydration/elements.ts";
import type { Violation } from "../../checks/platforms/violation.ts";
import type { Repair } from "../repair.ts";
import { insert } from "../text.ts";

export const HYDRATION_MESSAGES = {
  keepServerText: `Keep the server's text until the next render, with \`${SUPPRESSION}\`.`,
} as const;

/** React's own way out for a timestamp. It holds only for the text directly in an element. */
export function keepServerText({ place, site }: Violation): Repair<keyof typeof HYDRATION_MESSAGES> | undefined {
  const text = ts.findAncestor(site, (node) => (isFunctionNode(node) ? "quit" : ts.isJsxExpression(node)));
  if (![CLOCK_IN_MARKUP, ZONE_IN_MARKUP].includes(place) || !text || someNode(text, isElement)) return undefined;
  const { parent } = text;
  if (!ts.isJsxElement(parent) || !isIntrinsic(parent)) return undefined;
  const { attributes, tagName } = parent.openingElement;
  return {
    messageId: "keepServerText",
    edits: [insert((attributes.properties.at(-1) ?? tagName).end, ` ${SUPPRESSION}`)],
  };
}
