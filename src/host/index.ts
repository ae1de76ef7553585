export { GamePlayer } from "./game-player.js";
export type { Picture } from "./picture.js";
export type { CapturedAudio } from "./audio-capture.js";
export type { PlayerOptions } from "./options.js";
export type { PlayerHooks } from "./hooks.js";
export type { SentEvent } from "./sent-event.js";
export { describeError } from "./script-error.js";
export type {
  CharInput,
  DropInput,
  GamepadInput,
  InputEvent,
  KeyInput,
  Modifiers,
  MouseInput,
  TouchInput,
} from "../addon/events.js";
export { Session, type SessionOptions } from "./reload/session.js";
