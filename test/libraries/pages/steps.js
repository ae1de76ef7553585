/** Tells the test that the canvas shows a state: "start", and "changed" once the page has answered the mouse. */
export function reached(state) {
  requestAnimationFrame(() => requestAnimationFrame(() => (window.state = state)));
}
