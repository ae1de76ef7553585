import type { Group, Play } from "./play.js";
import { writeStep } from "./steps.js";

/** The plays of one model, from the lowest to the one that lies on top: by layer, and then by group. */
export class PlayStack {
  /** A change makes a new array, so a caller may walk it while callbacks start and stop plays. */
  plays: readonly Play[] = [];

  topGroup(layer: number): Group | undefined {
    return this.plays.findLast((play) => play.settings.layer === layer)?.group;
  }

  isFading(layer: number): boolean {
    return this.plays.some((play) => play.settings.layer === layer && play.group.isFading);
  }

  /** On top of its layer. */
  add(play: Play): void {
    const under = this.plays.findLastIndex(({ settings }) => settings.layer <= play.settings.layer);
    this.plays = this.plays.toSpliced(under + 1, 0, play);
    this.#findCut();
  }

  /** Returns those that were removed. */
  remove(isLeaving: (play: Play) => boolean): Play[] {
    const leaving = this.plays.filter(isLeaving);
    if (leaving.length === 0) return leaving;
    this.plays = this.plays.filter((play) => !isLeaving(play));
    this.#findCut();
    return leaving;
  }

  /** Moves every play on. Returns whether anything has come of it that `Playback` must see to. */
  advance(now: number, seconds: number | undefined, slack: number): boolean {
    let isEventful = false;
    let group: Group | undefined;
    for (const play of this.plays) {
      if (play.group !== group) (group = play.group).advance(now, seconds, slack);
      play.advance(now, seconds, slack);
      isEventful ||= play.playhead.hasEnded || play.hasFadedOut || group.share === 1 || play.action.marks.length > 0;
    }
    return isEventful;
  }

  /** Removes and returns the plays that a cross-fade has just finished replacing. */
  removeReplaced(): Play[] {
    const replaced = this.#under((group) => group.share === 1);
    return this.remove((play) => replaced.has(play));
  }

  /** Returns their count. */
  writeSteps(): number {
    const { plays } = this;
    for (let i = 0, rank = 0; i < plays.length; i++) {
      const { action, playhead, settings, level, group } = plays[i];
      if (i > 0 && group !== plays[i - 1].group) rank++;
      writeStep(i, action.clip.handle, playhead, settings.weight * level, settings, rank, group.share);
    }
    return plays.length;
  }

  #findCut(): void {
    if (this.plays.length === 1) return void (this.plays[0].isCut = false);
    const cut = this.#under((group) => group.isFading);
    for (const play of this.plays) play.isCut = cut.has(play);
  }

  /** The plays that lie under such a group in their layer. */
  #under(isSuch: (group: Group) => boolean): Set<Play> {
    const found = new Set<Play>();
    let cover: Play | undefined;
    for (const play of this.plays.toReversed()) {
      if (cover?.settings.layer === play.settings.layer && cover.group !== play.group) found.add(play);
      else if (isSuch(play.group)) cover = play;
    }
    return found;
  }
}
