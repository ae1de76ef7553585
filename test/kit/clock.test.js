import { Clock } from "../../dist/kit.js";

let time;
beforeEach(() => {
  time = 5000;
  globalThis.now = () => time;
});

test("the first reading starts it, and later ones count seconds of now()", () => {
  const clock = new Clock();
  time += 1000;
  expect(clock.getDelta()).toBe(0);
  time += 250;
  expect(clock.getDelta()).toBe(0.25);
  time += 500;
  expect([clock.getElapsedTime(), clock.getDelta()]).toEqual([0.75, 0]);
});

test("without autoStart it waits for start(); stop() keeps the time and start() resets it", () => {
  const clock = new Clock(false);
  clock.getDelta();
  time += 1000;
  expect([clock.getElapsedTime(), clock.running]).toEqual([0, false]);
  clock.start();
  time += 500;
  clock.stop();
  time += 500;
  expect([clock.getDelta(), clock.getElapsedTime()]).toEqual([0, 0.5]);
  clock.start();
  time += 125;
  expect(clock.getElapsedTime()).toBe(0.125);
});
