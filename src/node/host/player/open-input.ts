import { LiveInput } from "../input/live-input.js";
import type { Recording } from "../recording/format.js";
import { Recorder } from "../recording/recorder.js";
import { Replay } from "../recording/replay.js";
import type { Stage } from "../stage/stage.js";
import { FileStore } from "../storage/file-store.js";
import { storageLocator } from "../storage/location.js";
import { Store } from "../storage/store.js";

/** The input and the storage for one run of a script: replayed, recorded or just live. */
export function openInput(stage: Stage, recording: Recording | undefined, scriptPath: string | undefined): LiveInput {
  if (recording) return new Replay(stage, recording);
  const { record, storage, onWarn } = stage.settings;
  const locate = storageLocator(storage, scriptPath);
  const store = locate ? new FileStore(locate, onWarn) : new Store();
  return record === undefined ? new LiveInput(stage, store) : new Recorder(stage, store, record);
}
