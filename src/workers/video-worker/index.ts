// A thread that opens videos and decodes their frames.

import { workerData } from "node:worker_threads";
import type { VideoReply, VideoRequest, VideoThreadData } from "../../common/video.js";
import { Clip, DAMAGED } from "./clip.js";
import { Unsupported, withAdvice } from "./refusal.js";
import { VideoFile } from "./video-file.js";

const { port, replies } = workerData as VideoThreadData;
const clips = new Map<number, Clip>();

function open({ video, name, file: source, wantsSound }: VideoRequest & { kind: "open" }): VideoReply {
  let file: VideoFile | undefined;
  try {
    const clip = new Clip((file = new VideoFile(source)));
    const [opened, pixels] = [clip.describe(wantsSound), clip.frame(0)];
    if (!pixels) throw new Error("its first frame is damaged");
    clips.set(video, clip);
    return { video, opened, pixels, fault: clip.isDamaged ? DAMAGED : undefined };
  } catch (error) {
    file?.close();
    return { video, fault: error instanceof Unsupported ? withAdvice(error, name) : (error as Error).message };
  }
}

function decode(video: number, index: number): VideoReply {
  const clip = clips.get(video);
  return { video, pixels: clip?.frame(index), fault: clip?.isDamaged ? DAMAGED : undefined };
}

port.on("message", (request: VideoRequest) => {
  if (request.kind === "close") {
    clips.get(request.video)?.file.close();
    return void clips.delete(request.video);
  }
  const reply = request.kind === "open" ? open(request) : decode(request.video, request.index);
  port.postMessage(reply, reply.pixels ? [reply.pixels.buffer as ArrayBuffer] : []);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
});
