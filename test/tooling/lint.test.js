import { makeCheckout } from "./checkout.js";

let checkout;
beforeAll(() => (checkout = makeCheckout()));

test.each([
  ["prettier", "src/a.ts", "src/a.ts", "export const a = 1;\n", "export const a=1\n"],
  ["eslint", "src/a.ts", "src/a.ts", "export let a: unknown;\n", "export let a: any;\n"],
  ["tsc", ".", "src/a.ts", "export const a: 1 | null = null;\n", "export const a: 1 = null;\n"],
])("the %s check passes good code and fails bad code", (check, target, file, good, bad) => {
  checkout.write(file, good);
  expect(checkout.run(["tasks/lint.js", check, target]).status).toBe(0);
  checkout.write(file, bad);
  const { status, stdout, stderr } = checkout.run(["tasks/lint.js", check, target]);
  expect(status).toBe(1);
  expect(stdout + stderr).toContain(file);
});

test("an unknown check is wrong usage", () => {
  const { status, stderr } = checkout.run(["tasks/lint.js", "eslnt"]);
  expect(status).toBe(2);
  expect(stderr).toContain("eslint");
});

describe("the layers check", () => {
  const DIAGRAM = ["src/", "node → script → common", "native/", "addon.cpp"];
  const faultsWith = (diagram, files = {}) => {
    const layered = makeCheckout();
    layered.write("docs/architecture.md", ["```layers", ...diagram, "```"].join("\n"));
    layered.write("src/node/a.ts", 'import "../script/a.js";\nimport "../common/a.js";');
    layered.write("src/script/a.ts", 'export type { A } from "../common/a.js";');
    for (const [name, text] of Object.entries(files)) layered.write(name, text);
    const { status, stderr } = layered.run(["tasks/lint.js", "layers"]);
    const faults = stderr.match(/(?<=^gameplayer: ).*(?= \(the diagram)/gm) ?? [];
    expect(status).toBe(faults.length > 0 ? 1 : 0);
    return faults;
  };

  test("passes imports that follow the page's arrows", () => expect(faultsWith(DIAGRAM)).toEqual([]));

  test("fails an import against them, and a file outside them", () => {
    const files = { "src/common/b.ts": 'void import("../node/a.js");', "src/new/a.ts": "" };
    expect(faultsWith(DIAGRAM, files).toSorted()).toEqual([
      "src/common/b.ts uses src/node/a.ts, but no arrows lead from src/common to src/node",
      "src/new/a.ts lies in no layer",
    ]);
  });

  test("fails a page that shows what is not there", () => {
    expect(faultsWith([...DIAGRAM, "src/common → src/script", "gone"])).toEqual(
      expect.arrayContaining([
        "no import follows the arrow src/common → src/script",
        "arrows lead from src/script back to itself",
        "there is no native/gone",
      ]),
    );
  });
});
