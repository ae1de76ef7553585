import { readFileSync } from "node:fs";
import { brokenPromises } from "../../tasks/api/report.js";

const judge = (promised, current) => brokenPromises({ f: [promised] }, { f: [current].flat() });

test.each([
  ["f(a: number): void", "f(b: number | string, c?: number): this"],
  ["f(a: number): Hit | null", "f(a?: number): Hit"],
  ["new Image(width: number)", "new Image(width?: number, ...rest: number[])"],
  ["function f(a: string): void", ["function f(a: number): void", "function f(a: string): void"]],
  ["readonly f: number", "f: number"],
  ['f?: "a"', 'f?: "a" | "b"'],
  ['type F = "a"', 'type F = "a" | "b"'],
])("%s may become %s", (promised, current) => expect(judge(promised, current)).toEqual([]));

test.each([
  ["f(a: number | string): void", "f(a: number): void"],
  ["f(a?: number): void", "f(a: number): void"],
  ["f(a: number): void", "f(): void"],
  ["f(): void", "f(a: number): void"],
  ["f(): Hit", "f(): Hit | null"],
  ["f(): this", "f(): void"],
  ["f<T extends A>(out: T): T", "f<T extends B>(out: T): T"],
  ["f: number", "readonly f: number"],
  ["f?: number", "f: number"],
  ["f: A | null", "f: A"],
  ["f(): number", "f: number"],
  ['type F = "a" | "b"', 'type F = "a"'],
])("%s may not become %s", (promised, current) =>
  expect(judge(promised, current)).toEqual([expect.stringContaining("narrowed")]),
);

test.each(["globals SimpleModel.createBox", "kit OrbitControls", "host GamePlayer.step", "cli run --fixed-step VALUE"])(
  "the report notices when %s goes",
  (name) => {
    const report = JSON.parse(readFileSync(new URL("../../api-report.json", import.meta.url), "utf8"));
    const current = { ...report };
    delete current[name];
    expect(brokenPromises(report, current)).toEqual([`${name} is gone`]);
  },
);
