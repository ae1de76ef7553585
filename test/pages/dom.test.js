/* global document, window, DOMParser, MutationObserver, XMLSerializer, getComputedStyle, matchMedia, ResizeObserver */
/* global HTMLElement, Element, location, history, innerWidth, innerHeight, box */
import { openPage } from "./support.js";

describe("the tree", () => {
  test("is parsed as a browser does, and written back", async () => {
    const page = await openPage(`<title> A  title </title><p id=a class="x y">1 &lt; 2<p>b<br><table><tr><td>c</table>
      <script type="x-shader/x-vertex" id=vs>if (a<b) {}</script><svg viewBox="0 0 1 1"><path d="M0"/></svg>`);
    expect(
      await page.run(() => ({
        title: document.title,
        parts: [...document.documentElement.children].map((part) => part.tagName),
        first: document.body.firstChild.outerHTML,
        table: document.querySelector("table").innerHTML,
        shader: window.vs.text,
        svg: [document.querySelector("path").namespaceURI, document.querySelector("svg").getAttribute("viewBox")],
        tags: [document.body, document.createElement("canvas"), window].map(String),
      })),
    ).toEqual({
      title: "A title",
      parts: ["HEAD", "BODY"],
      first: '<p id="a" class="x y">1 &lt; 2</p>',
      table: "<tbody><tr><td>c</td></tr></tbody>",
      shader: "if (a<b) {}",
      svg: ["http://www.w3.org/2000/svg", "0 0 1 1"],
      tags: ["[object HTMLBodyElement]", "[object HTMLCanvasElement]", "[object Window]"],
    });
  });

  test("is searched by selectors", async () => {
    const page = await openPage(
      `<ul id=u><li id=a class=on><b id=b></b><li id=c data-k="v-1"><li id=d class="on last"></ul>`,
    );
    const expected = {
      "ul > .on": "a d",
      "li + li": "c d",
      "#a ~ :not(.on)": "c",
      "[data-k|=v], b": "b c",
      "li:nth-child(odd)": "a d",
      "li:has(> b)": "a",
      "UL :last-child": "b d",
      ":is(b, .last):empty": "b d",
    };
    const found = await page.run(
      (list) => list.map((selector) => [...document.querySelectorAll(selector)].map(({ id }) => id).join(" ")),
      Object.keys(expected),
    );
    expect(found).toEqual(Object.values(expected));
    await expect(page.run(() => document.querySelector("a >"))).rejects.toMatchObject({ name: "SyntaxError" });
  });

  test("is rearranged, and tells its observers", async () => {
    const page = await openPage("<div id=box><i></i><b></b></div>");
    expect(
      await page.run(async () => {
        const heard = [];
        const observer = new MutationObserver((records) =>
          heard.push(records.map((it) => it.attributeName ?? it.type)),
        );
        observer.observe(box, { childList: true, attributes: true });
        const [i, b] = box.children;
        b.after(i, "text");
        box.classList.toggle("on");
        box.style.width = "5px";
        box.dataset.someKey = 1;
        await null;
        let refusal;
        try {
          b.append(box);
        } catch (error) {
          refusal = error.name;
        }
        return [box.outerHTML, heard, refusal];
      }),
    ).toEqual([
      '<div id="box" class="on" style="width: 5px;" data-some-key="1"><b></b><i></i>text</div>',
      [["childList", "childList", "class", "style", "data-some-key"]],
      "HierarchyRequestError",
    ]);
  });

  test("sends events down and up, through prototypes that scripts can wrap", async () => {
    const page = await openPage(`<div id=box onclick="log.push('inline ' + id)"><b></b></div>`);
    expect(
      await page.run(() => {
        const log = (window.log = []);
        const add = EventTarget.prototype.addEventListener;
        EventTarget.prototype.addEventListener = function (...args) {
          log.push("added");
          add.apply(this, args);
        };
        window.addEventListener("click", (event) => log.push(`capture ${event.eventPhase}`), {
          capture: true,
          once: true,
        });
        document.addEventListener("click", (event) => (log.push("document"), event.stopPropagation()));
        window.onclick = () => log.push("never");
        box.firstChild.click();
        box.click();
        return [log, box instanceof HTMLElement && box instanceof Element];
      }),
    ).toEqual([["added", "added", "capture 1", "inline box", "document", "inline box", "document"], true]);
  });

  test("holds XML too", async () => {
    const page = await openPage("");
    expect(
      await page.run(() => {
        const parse = (text) => new DOMParser().parseFromString(text, "text/xml");
        const xml = parse('<?xml version="1.0"?><Font a="1"><Char id="65"/><t><![CDATA[a<b]]></t></Font>');
        const text = new XMLSerializer().serializeToString(xml);
        return [xml.getElementsByTagName("Char").length, text, parse("<a><b></a>").documentElement.localName];
      }),
    ).toEqual([1, '<Font a="1"><Char id="65"/><t>a&lt;b</t></Font>', "parsererror"]);
  });
});

describe("a canvas's box in a window of 200×100", () => {
  const FIBER = `<div id=root><div style="position:relative;width:100%;height:100%"><div style="width:100%;height:100%">`;
  const CASES = [
    ["its own size", "<canvas width=30 height=20>", [0, 0, 30, 20]],
    ["percentages", '<canvas style="width:100%;height:100%">', [0, 0, 200, 100]],
    [
      "viewport units and calc",
      "<style>canvas{width:calc(100vw - 2*10px);height:50dvh}</style><canvas>",
      [0, 0, 180, 50],
    ],
    ["React Three Fiber's divs", `${FIBER}<canvas style="width:100%;height:100%">`, [0, 0, 200, 100]],
    ["a linked sheet", "<link rel=stylesheet href=a.css><canvas class=a>", [0, 0, 50, 25]],
    ["insets", '<div style="position:fixed;inset:10px 20px"><canvas style="width:100%;height:50%">', [20, 10, 160, 40]],
    ["the far corner", '<canvas width=10 height=10 style="position:absolute;right:0;bottom:5px">', [190, 85, 10, 10]],
    [
      "the cascade",
      "<style>#c{width:1px} canvas{width:var(--w)!important;--w:40px} @media (max-width:100px){#c{height:1px}}</style><canvas id=c>",
      [0, 0, 40, 20],
    ],
    [
      "a centring flex box",
      '<body style="display:flex;justify-content:center;align-items:center"><canvas width=20 height=10>',
      [90, 45, 20, 10],
    ],
    [
      "a growing flex item",
      '<body style="display:flex;height:100vh"><p style="width:50px"></p><div style="flex:1"><canvas style="width:100%;height:100%">',
      [50, 0, 150, 100],
    ],
    [
      "a translation",
      '<canvas width=20 height=10 style="position:absolute;left:50%;top:50%;transform:translate(-50%,-50%)">',
      [90, 45, 20, 10],
    ],
    ["no display", "<div hidden><canvas>", [0, 0, 0, 0]],
  ];

  test.each(CASES)("follows %s", async (_, html, expected) => {
    const files = { "a.css": '@import "b.css";', "b.css": ".a { width: 25% }" };
    const page = await openPage(html, files, { width: 200, height: 100 });
    const { x, y, width, height } = await page.run(() => document.querySelector("canvas").getBoundingClientRect());
    expect([x, y, width, height]).toEqual(expected);
  });
});

test("a change of size reaches listeners, observers, media queries and computed styles", async () => {
  const page = await openPage('<div id=box style="height:50%;color:#f00"></div>');
  await page.run(() => {
    window.onresize = () => console.log("resize", innerWidth, innerHeight);
    new ResizeObserver(([{ contentRect }]) => console.log("box", contentRect.width, contentRect.height)).observe(box);
    matchMedia("(width > 70px)").onchange = ({ matches }) => console.log("wide", matches);
  });
  await page.step(2);
  page.resize(80, 40);
  await page.step(2);
  expect(page.printed).toEqual(["box 64 32", "resize 80 40", "box 80 20", "wide true"]);
  expect(await page.run(() => ["height", "color"].map((name) => getComputedStyle(box)[name]))).toEqual([
    "20px",
    "rgb(255, 0, 0)",
  ]);
});

test("the location has the query that was given, and a history", async () => {
  const page = await openPage("");
  await page.load(`${page.folder}/index.html?level=2#top`);
  expect(
    await page.run(async () => {
      const first = [location.pathname, location.search, location.hash];
      history.pushState({ a: 1 }, "", "sub/");
      return [first, new Request("x.png").url.replace(location.origin, ""), history.state];
    }),
  ).toEqual([["/index.html", "?level=2", "#top"], "/sub/x.png", { a: 1 }]);
});

test("three.js's SVGLoader finds styles in sheets, and what a <use> refers to", async () => {
  const page = await openPage(`<script type=module>
    import { SVGLoader } from "three/addons/loaders/SVGLoader.js";
    const { paths } = new SVGLoader().parse(\`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">
      <style>.a { fill: #f00 }</style><path id="p" class="a" d="M0 0L9 0L9 9z"/><use xlink:href="#p"/>
      <rect width="1" height="1" style="fill: #00f"/></svg>\`);
    console.log(paths.map(({ color }) => color.getHexString()).join());
  </script>`);
  expect([page.warnings, page.printed]).toEqual([[], ["ff0000,ff0000,0000ff"]]);
});
