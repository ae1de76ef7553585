import type { NativeDisplay } from "../../../common/addon/display.js";
import type { GamepadState } from "../../../common/addon/events.js";
import { decodeText } from "../../../common/disk/decode-text.js";
import { explainingFailure } from "../../../common/disk/errors.js";
import { findFile, readRegularFile } from "../../../common/disk/find-file.js";
import { guessGamepad } from "./gamepad-layouts.js";

const GAME_FILES = ["gamecontrollerdb.txt", "assets/gamecontrollerdb.txt"];

/** Reads the user's gamepads: by a mapping where there is one, and else by a guess. */
export class GamepadReader {
  /** The guids that have been warned of. */
  readonly #guessed = new Set<string>();

  /** Adds the mappings of the game in `roots`, and over them those of the user. */
  constructor(
    private readonly display: NativeDisplay,
    roots: readonly string[],
    private readonly warn: (line: string) => void,
  ) {
    const { SDL_GAMECONTROLLERCONFIG, SDL_GAMECONTROLLERCONFIG_FILE } = process.env;
    const files = roots.flatMap((root) => GAME_FILES.flatMap((name) => findFile(root, name) ?? [])).reverse();
    if (SDL_GAMECONTROLLERCONFIG_FILE) files.push(SDL_GAMECONTROLLERCONFIG_FILE);
    for (const file of files) this.#addFile(file);
    if (SDL_GAMECONTROLLERCONFIG) display.addGamepadMappings(SDL_GAMECONTROLLERCONFIG);
  }

  read(): GamepadState[] {
    const pads = this.display.readGamepads();
    for (const joystick of this.display.readUnknownJoysticks()) {
      const pad = guessGamepad(joystick);
      if (!pad) continue;
      pads.push(pad);
      if (this.#guessed.has(joystick.guid)) continue;
      this.#guessed.add(joystick.guid);
      this.warn(
        `warning: the layout of the gamepad "${pad.id}" is a guess. To correct it, put a mapping for ` +
          `${joystick.guid} in SDL_GAMECONTROLLERCONFIG or in the game's gamecontrollerdb.txt`,
      );
    }
    return pads;
  }

  #addFile(file: string): void {
    try {
      const bytes = explainingFailure(`cannot read the gamepad mappings ${file}`, () => readRegularFile(file));
      // Only the pads' names can be other than ASCII, so a wrong guess at the encoding is not worth a warning.
      this.display.addGamepadMappings(decodeText(bytes, file, () => {}));
    } catch (error) {
      this.warn(`warning: ${(error as Error).message}`);
    }
  }
}
