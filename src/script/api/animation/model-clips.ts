import { warnOnce } from "../core/engine.js";
import { BoundClip } from "./bound-clip.js";
import { type AnimationClip, type ClipSummary, type NamedClip, writeClip } from "./clip.js";
import { findClip } from "./find-clip.js";
import type { Rig } from "./rig.js";

/** The clips that a model can play. It never changes, so clones share it. */
export class ModelClips {
  constructor(
    private readonly rig: Rig,
    readonly all: readonly BoundClip[],
  ) {}

  summaries(): ClipSummary[] {
    return this.all.map(({ data: { name, duration } }) => ({ name, duration }));
  }

  find(where: string, nameOrIndex: string | number): BoundClip {
    return findClip(where, this.all, nameOrIndex);
  }

  write({ data, source }: BoundClip): AnimationClip {
    return writeClip(source ?? this.rig.unbind(data));
  }

  /** These clips and some more. */
  with(sources: readonly NamedClip[]): ModelClips {
    const added = sources.map((source) => {
      const data = this.rig.bind(source);
      if (data.tracks.length === 0 && source.tracks.length > 0) {
        warnOnce(
          `the clip "${source.name}" moves nothing: the model has none of its names, such as "${source.tracks[0].name}"`,
        );
      }
      return new BoundClip(data, source);
    });
    return new ModelClips(this.rig, [...this.all, ...added]);
  }

  /** Frees the addon's copies of the added clips. The file's own belong to the template. */
  release(): void {
    for (const clip of this.all) if (clip.source) clip.release();
  }
}
