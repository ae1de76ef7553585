/** Few, since each change makes the pictures anew. */
const SCALES = [1, 0.85, 0.7, 0.6, 0.5, 0.42, 0.35];
/** What multisampling multiplies a pixel's cost by on a software rasteriser. On a GPU it is less. */
const SAMPLES_COST = 2.5;
/** 30 frames a second, with room for a display that holds a game to just that. */
const PLAYABLE_MS = 35;
/** A better picture is tried only if it should leave this much of the time unused, in two spells running. */
const SPARE = 0.15;
/** A worse picture must save this share of the time, by when it has shed `FAIR_TRIAL` of the pixels' cost. */
const WORTHWHILE = 0.1;
const FAIR_TRIAL = 0.7;
/** Frames are judged together, by their median, so that a hitch changes nothing. */
const SPELL_MS = 300;
const SPELL_FRAMES = 5;
/** The first wait before a change that has failed is tried again. It doubles each time. */
const RETRY_MS = 8000;
const LONGEST_RETRY_MS = 120_000;

/** What is the engine's to choose. */
export interface Freedoms {
  samples: boolean;
  scale: boolean;
}

interface Level {
  keepsSamples: boolean;
  scale: number;
  /** Of the pixels, as against the other levels. */
  cost: number;
}

/** From the best picture down. */
function levelsFor({ samples, scale }: Freedoms): Level[] {
  const scaled = (scale ? SCALES : [1]).map((each) => ({ keepsSamples: !samples, scale: each, cost: each ** 2 }));
  return samples ? [{ keepsSamples: true, scale: 1, cost: SAMPLES_COST }, ...scaled] : scaled;
}

/** Chooses the antialiasing and the resolution that hold a playable rate. It knows only the times that it is told. */
export class AutoQuality {
  #levels = levelsFor({ samples: false, scale: false });
  #level = 0;
  #lastTime: number | undefined;
  #spellStart = 0;
  #intervals: number[] = [];
  /** While it is too slow, the last level that was worth coming down to. */
  #foothold: { level: number; ms: number } | undefined;
  #hadTimeToSpare = false;
  #roseAt = -Infinity;
  #fellAt = -Infinity;
  #noRiseUntil = 0;
  /** A frame time that fewer pixels did not cure. */
  #incurable = { ms: 0, until: 0 };
  #retryMs = RETRY_MS;

  get scale(): number {
    return this.#levels[this.#level].scale;
  }

  get keepsSamples(): boolean {
    return this.#levels[this.#level].keepsSamples;
  }

  /**
   * Call it once a frame. `followsLast` is false after frames that were not noted. `shortestFrame` is what a limit on
   * the frame rate makes a frame last.
   */
  noteFrame(time: number, followsLast: boolean, shortestFrame: number, freedoms: Freedoms): void {
    if (followsLast && this.#lastTime !== undefined) this.#intervals.push(time - this.#lastTime);
    else if (this.#intervals.length === 0) this.#spellStart = time;
    this.#lastTime = time;
    if (this.#intervals.length < SPELL_FRAMES || time - this.#spellStart < SPELL_MS) return;
    const ms = this.#intervals.sort((a, b) => a - b)[this.#intervals.length >> 1];
    this.#intervals = [];
    this.#spellStart = time;
    this.#allow(freedoms);
    const budget = Math.max(PLAYABLE_MS, 1.1 * shortestFrame);
    this.#level = ms > budget ? this.#whenSlow(time, ms, budget) : this.#whenFast(time, ms, budget, shortestFrame);
  }

  #allow(freedoms: Freedoms): void {
    const levels = levelsFor(freedoms);
    if (levels.length === this.#levels.length) return;
    const { scale, keepsSamples } = this;
    const nearest = levels.findLastIndex((level) => level.scale >= scale && (level.keepsSamples || !keepsSamples));
    this.#levels = levels;
    this.#level = Math.max(nearest, 0);
    this.#foothold = undefined;
  }

  /** As if all the time went on pixels. */
  #expected(ms: number, level: number): number {
    return (ms * this.#levels[level].cost) / this.#levels[this.#level].cost;
  }

  #whenFast(time: number, ms: number, budget: number, shortestFrame: number): number {
    const level = this.#level;
    this.#foothold = undefined;
    this.#incurable.until = 0;
    if (level === 0 || time < this.#noRiseUntil) return level;
    // A frame that waits for the limit hides how much time it has left, so only a trial can tell.
    const isWorthTrying = ms < 1.05 * shortestFrame && time > this.#fellAt + RETRY_MS / 2;
    const hadTimeToSpare = this.#hadTimeToSpare;
    this.#hadTimeToSpare = isWorthTrying || this.#expected(ms, level - 1) <= (1 - SPARE) * budget;
    if (!hadTimeToSpare || !this.#hadTimeToSpare) return level;
    this.#hadTimeToSpare = false;
    this.#roseAt = time;
    return level - 1;
  }

  #whenSlow(time: number, ms: number, budget: number): number {
    const level = this.#level;
    const last = this.#levels.length - 1;
    this.#hadTimeToSpare = false;
    if (time < this.#incurable.until && ms < 1.3 * this.#incurable.ms) return level;
    if (time < this.#roseAt + RETRY_MS / 2) {
      this.#roseAt = -Infinity;
      this.#noRiseUntil = time + this.#nextWait();
      return Math.min(level + 1, last);
    }
    if (!this.#foothold || ms <= (1 - WORTHWHILE) * this.#foothold.ms) this.#foothold = { level, ms };
    const foothold = this.#foothold;
    const wasFairTrial = this.#expected(1, foothold.level) * (1 - FAIR_TRIAL) >= 1;
    // The last small steps gain less than frame times swing by.
    if (level === last && !wasFairTrial && foothold.level > 0) return level;
    if (level === last || wasFairTrial) {
      // Pixels are not what takes the time, so more blur buys nothing.
      this.#foothold = undefined;
      if (foothold.level < level) this.#incurable = { ms: foothold.ms, until: time + 4 * this.#nextWait() };
      return foothold.level;
    }
    let lower = level + 1;
    while (lower < last && this.#expected(ms, lower) > budget) lower++;
    this.#fellAt = time;
    return lower;
  }

  #nextWait(): number {
    const wait = this.#retryMs;
    this.#retryMs = Math.min(2 * wait, LONGEST_RETRY_MS);
    return wait;
  }
}
