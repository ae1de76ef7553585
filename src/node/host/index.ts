export { GamePlayer } from "./player/game-player.js";
export type { Picture } from "./stage/picture.js";
export type { CapturedAudio } from "./stage/audio-capture.js";
export type { PlayerOptions } from "./stage/options.js";
export type { PlayerHooks } from "./stage/hooks.js";
export type { SentEvent } from "./input/sent-event.js";
export { describeError } from "./errors/script-error.js";
export type {
  CharInput,
  DropInput,
  GamepadInput,
  InputEvent,
  KeyInput,
  Modifiers,
  MouseInput,
  TouchInput,
} from "../../common/addon/events.js";
export { Session, type SessionOptions } from "./reload/session.js";
