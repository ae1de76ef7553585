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
