export { GamePlayer, type Picture } from "./game-player.js";
export type { PlayerOptions } from "./options.js";
export type { SentEvent } from "./sent-event.js";
export { describeError } from "./script-error.js";
export type { CharInput, InputEvent, KeyInput, Modifiers, MouseInput, TouchInput } from "../addon/events.js";
