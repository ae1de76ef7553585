// Three.V8's names for capture and live streams. They exist so that a script which uses one is told why it cannot.

function refuse(where: string, subject: string): never {
  throw new Error(`${where}: ${subject} is not built into GamePlayer`);
}

/** Not built: making one throws. */
export class MMCamera {
  constructor(..._ignored: unknown[]) {
    refuse("new MMCamera", "capture from a camera");
  }
}

/** Not built: making one throws. */
export class OpusRecorder {
  constructor(..._ignored: unknown[]) {
    refuse("new OpusRecorder", "capture from a microphone");
  }
}

/** Not built: making one throws. */
export class OpusPlayer {
  constructor(..._ignored: unknown[]) {
    refuse("new OpusPlayer", "playing a live stream");
  }
}

/** Not built: making one throws. */
export class AVCRecorder {
  constructor(..._ignored: unknown[]) {
    refuse("new AVCRecorder", "capture from a camera");
  }
}

/** Not built: making one throws. */
export class AVCPlayer {
  constructor(..._ignored: unknown[]) {
    refuse("new AVCPlayer", "playing a live stream");
  }
}

/** Not built: it throws. */
export function getListOfCameras(): never {
  refuse("getListOfCameras", "capture from a camera");
}

/** Not built: it throws. */
export function generalCall(..._ignored: unknown[]): never {
  refuse("generalCall", "the link to Three.V8's editor");
}
