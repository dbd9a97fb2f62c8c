import { each, reads, returns, table, writes } from "../../behaviours.ts";
import { made, where } from "../../conditions.ts";
import { arg, FRESH, RECEIVER, UNKNOWN } from "../../flows.ts";
import type { Behaviour, TypeTable } from "../../types.ts";
import { ACTS, affects, fresh, LISTENS, live, withFunctions } from "../common.ts";

export const FOR_EACH: Behaviour = { reads: ["dom"], calls: [{ fn: arg(0), when: "now" }] };

const list = (readers: string): TypeTable =>
  withFunctions(live("dom", `${readers} entries keys values [Symbol.iterator]`), { forEach: FOR_EACH });

/** A value of this type may be any node, but one that the program has made of it is only a list of listeners. */
const unlessMade = (general: Behaviour, inMemory: Behaviour): Behaviour => ({
  ...general,
  cases: [where(made(RECEIVER, /^EventTarget$/), inMemory)],
});

const EVENT_TARGET: TypeTable = {
  ...live("dom"),
  construct: returns(fresh("EventTarget")),
  functions: { removeEventListener: unlessMade(writes("dom"), ACTS) },
  // `dispatchEvent` takes one argument, and `addEventListener` more.
  otherFunctions: unlessMade(affects("dom"), {
    ...LISTENS,
    event: "listens",
    byArity: { 1: { ...ACTS, event: "emits" } },
  }),
};

/** The document and all that hangs from it. Making a node changes nothing that is shown, so it counts as a read. */
export const DOCUMENT_TYPES = table<TypeTable>(
  // Mixins, and live types that are no event targets.
  each(
    `ARIAMixin AbstractRange AnimationEffect AnimationTimeline CSSRule CSSStyleProperties CaretPosition ChildNode
     CustomStateSet DOMStringMap DataTransferItem DataTransferItemList ElementCSSInlineStyle ElementContentEditable
     ElementInternals FontFaceSource GlobalEventHandlers HTMLOrSVGElement LinkStyle MediaList NodeIterator
     NonDocumentTypeChildNode PopoverTargetAttributes Slottable StyleSheet TreeWalker ValidityState ViewTransition
     WindowEventHandlers IntersectionObserver MutationObserver ResizeObserver
     SVGAngle SVGAnimatedAngle SVGAnimatedBoolean SVGAnimatedEnumeration SVGAnimatedInteger SVGAnimatedLength
     SVGAnimatedLengthList SVGAnimatedNumber SVGAnimatedNumberList SVGAnimatedPoints SVGAnimatedPreserveAspectRatio
     SVGAnimatedRect SVGAnimatedString SVGAnimatedTransformList SVGFilterPrimitiveStandardAttributes SVGFitToViewBox
     SVGLength SVGLengthList SVGNumberList SVGPointList SVGStringList SVGTests SVGTransform SVGTransformList
     SVGURIReference
     CanvasCompositing CanvasFillStrokeStyles CanvasFilters CanvasImageSmoothing CanvasPathDrawingStyles
     CanvasRenderingContext2D CanvasShadowStyles CanvasTextDrawingStyles ImageBitmapRenderingContext
     OffscreenCanvasRenderingContext2D WebGLRenderingContextBase AudioListener AudioParam`,
    live("dom"),
  ),
  // Mixins of TypeScript 5 alone.
  each("InnerHTML PopoverInvokerElement", live("dom")),
  each("CSSStyleDeclaration CSSStyleDeclarationBase", live("dom", "getPropertyPriority getPropertyValue item")),
  each("CSSRuleList StyleSheetList HTMLAllCollection HTMLCollectionBase", live("dom", "item")),
  each("HTMLCollection HTMLCollectionOf", live("dom", "item namedItem")),
  {
    EventTarget: EVENT_TARGET,
    FontFace: { ...live("dom"), construct: returns(UNKNOWN) },
    FontFaceSet: withFunctions(live("dom", "check"), { forEach: FOR_EACH }),
    Node: live(
      "dom",
      `cloneNode compareDocumentPosition contains getRootNode hasChildNodes isDefaultNamespace isEqualNode isSameNode
       lookupNamespaceURI lookupPrefix`,
    ),
    ParentNode: live("dom", "querySelector querySelectorAll"),
    NonElementParentNode: live("dom", "getElementById"),
    DocumentOrShadowRoot: live("dom", "elementFromPoint elementsFromPoint getAnimations"),
    Element: live(
      "dom",
      `checkVisibility closest computedStyleMap getAttribute getAttributeNS getAttributeNames getAttributeNode
       getAttributeNodeNS getBoundingClientRect getClientRects getElementsByClassName getElementsByTagName
       getElementsByTagNameNS getHTML hasAttribute hasAttributeNS hasAttributes hasPointerCapture matches`,
    ),
    Document: {
      ...withFunctions(
        live(
          "dom",
          `caretPositionFromPoint createAttribute createAttributeNS createCDATASection createComment
         createDocumentFragment createElement createElementNS createNodeIterator
         createProcessingInstruction createRange createTextNode createTreeWalker getElementsByClassName
         getElementsByName getElementsByTagName getElementsByTagNameNS getSelection hasFocus importNode`,
        ),
        { createEvent: { reads: ["dom"], returns: FRESH } },
      ),
      // `URL` only looks like a constant.
      properties: { cookie: { kind: "storage" }, URL: { kind: "dom" } },
    },
    HTMLCanvasElement: live("dom", "getContext toBlob toDataURL"),
    HTMLHyperlinkElementUtils: live("dom", "toString"),
    CanvasText: live("dom", "measureText"),
    CanvasImageData: live("dom", "createImageData getImageData"),
    NodeList: list("item"),
    DOMTokenList: list("contains item supports toString"),
    NamedNodeMap: live("dom", "getNamedItem getNamedItemNS item"),
    Range: live("dom", "cloneContents cloneRange getBoundingClientRect getClientRects toString"),
    Selection: live("dom", "containsNode getRangeAt toString"),
    DataTransfer: live("dom", "getData"),
    CustomElementRegistry: live("dom", "get getName whenDefined"),
    ...each("Audio Image Option", { construct: reads("dom") }),
    XMLSerializer: { construct: {}, functions: { serializeToString: reads("dom") } },
  },
);
