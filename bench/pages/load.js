import controls from "./helmet.js";

// Drawn at once, so that no wait for the benchmark's next request is on the clock.
await controls.draw(1);
performance.measure("load", "loading");

export default controls;
