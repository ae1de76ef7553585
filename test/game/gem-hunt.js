import { fileURLToPath } from "node:url";

export const GAME = fileURLToPath(new URL("../../scripts/gem-hunt.ts", import.meta.url));
export const WINNING_RUN = fileURLToPath(new URL("gem-hunt-win.jsonl", import.meta.url));

/** Draws the first frame of a loaded game, and returns ways to watch it from outside. */
export async function watchGame(player) {
  const { GLRenderer, UIManager } = player.globals;
  const { render } = GLRenderer.prototype;
  let scene, renderer;
  GLRenderer.prototype.render = function (...args) {
    [scene, renderer] = [args[0], this];
    return render.apply(this, args);
  };
  await player.step();
  GLRenderer.prototype.render = render;

  const shown = () => Array.from(UIManager.areas).flatMap((area) => (area.visible ? [...area.elements] : []));
  return {
    scene,
    renderer,
    fox: scene.getObjectByName("Fox").position,
    /** Each line of text on the screen. */
    texts: () => shown().flatMap(({ text }) => text || []),
    hearts: () => shown().filter((element) => element.setImage && element.enabled).length,
    /** A press that is over before the next frame. */
    tap(code) {
      for (const type of ["keyDown", "keyUp"]) player.send({ type, code });
    },
  };
}
