import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Handle } from "../../common/addon/world.js";
import { fire } from "../core/event-target.js";
import { defineConstants } from "../core/expose.js";
import { domError, host, nextTask, onClose, page, warnOnce } from "../core/host.js";
import { ATTRIBUTE_CHANGED, attribute, childElements, NAME, reflect } from "../dom/element.js";
import { CHILDREN_CHANGED } from "../dom/node.js";
import { loadResource, resolveUrl, shortUrl } from "../files/resources.js";
import { PICTURE, PIXELS } from "../images/picture.js";
import { blankPixels } from "../images/pixels.js";
import { HTMLElement } from "./html-element.js";
import { mixer, playing } from "./mixer.js";

const PLAYABLE = /^audio\/(mpeg|mp3|ogg|opus|(x-)?(wave?|flac))\b/i;
const TIME_UPDATE_SECONDS = 0.25;
const SOURCE_NOT_SUPPORTED = 4;

/** The mixer streams from files, so what is in none is put in one, until the page ends. */
const spooled = new Map<string, string>();
let spool: string | undefined;

async function fileFor(url: string): Promise<string> {
  const known = spooled.get(url) ?? page.pathOf(url);
  if (known) return nextTask().then(() => known);
  const { bytes } = await loadResource(url);
  if (!spool) {
    const folder = (spool = mkdtempSync(join(tmpdir(), "gameplayer-sounds-")));
    onClose(() => rmSync(folder, { recursive: true, force: true }));
  }
  if (!spooled.has(url)) {
    spooled.set(url, join(spool, String(spooled.size)));
    writeFileSync(spooled.get(url) as string, bytes);
  }
  return spooled.get(url) as string;
}

let isOpen = true;
onClose(() => (isOpen = false));
const forgotten = new FinalizationRegistry<Handle>((stream) => isOpen && page.world.release(stream));

export class HTMLMediaElement extends HTMLElement {
  declare loop: boolean;
  declare autoplay: boolean;
  error: { code: number; message: string } | null = null;
  /** Kept, but sound always plays at its own speed. */
  playbackRate = 1;
  currentSrc = "";
  #stream: Handle | undefined;
  #loading: Promise<void> | undefined;
  #isPaused = true;
  #hasEnded = false;
  #volume = 1;
  #isMuted = false;
  #startTime = 0;

  get paused(): boolean {
    return this.#isPaused;
  }
  get ended(): boolean {
    return this.#hasEnded;
  }
  get readyState(): number {
    return this.#stream ? 4 : 0;
  }
  get duration(): number {
    return this.#stream ? page.world.streamStatus(this.#stream).duration : NaN;
  }
  get currentTime(): number {
    if (this.#hasEnded) return this.duration;
    return this.#stream ? page.world.streamStatus(this.#stream).position : this.#startTime;
  }
  set currentTime(seconds) {
    if (!Number.isFinite(Number(seconds))) throw new TypeError("currentTime must be a finite number");
    [this.#startTime, this.#hasEnded] = [Math.max(seconds, 0), false];
    if (!this.#stream) return;
    page.world.seekStream(this.#stream, this.#startTime);
    this.#tell("seeking", "timeupdate", "seeked");
  }
  get volume(): number {
    return this.#volume;
  }
  set volume(volume) {
    if (!(volume >= 0 && volume <= 1))
      throw domError("IndexSizeError", `The volume must be from 0 to 1, not ${volume}`);
    this.#volume = Number(volume);
    this.#tune();
    this.#tell("volumechange");
  }
  get muted(): boolean {
    return this.#isMuted;
  }
  set muted(isMuted) {
    this.#isMuted = Boolean(isMuted);
    this.#tune();
    this.#tell("volumechange");
  }

  canPlayType(type: string): string {
    return PLAYABLE.test(type) ? (/codecs|mpeg|mp3|flac/.test(type) ? "probably" : "maybe") : "";
  }

  load(): void {
    if (this.#stream) page.world.release(this.#stream);
    forgotten.unregister(this);
    playing.delete(this);
    [this.#stream, this.#isPaused, this.#hasEnded, this.#startTime, this.error] = [undefined, true, false, 0, null];
    const own = attribute(this, "src");
    const listed = childElements(this).filter((child) => child[NAME] === "source");
    const sources = own === undefined ? listed.flatMap((child) => attribute(child, "src") ?? []) : [own];
    const loading: Promise<void> = this.#open(sources.filter(Boolean), () => this.#loading === loading);
    this.#loading = loading;
  }

  async play(): Promise<void> {
    if (!this.#loading) this.load();
    if (!this.#isPaused) return this.#loading;
    [this.#isPaused, this.#hasEnded] = [false, false];
    this.#tell("play");
    if (!this.#stream) await this.#loading;
    const stream = this.#stream;
    if (this.error) throw domError("NotSupportedError", this.error.message);
    if (!stream || this.#isPaused) return;
    page.world.playStream(stream);
    let lastUpdate = 0;
    playing.set(this, () => {
      const { isPlaying, position } = page.world.streamStatus(stream);
      if (!isPlaying) {
        this.#hasEnded = true;
        this.pause();
        this.#tell("ended");
      } else if (Math.abs(position - lastUpdate) >= TIME_UPDATE_SECONDS) {
        lastUpdate = position;
        this.#tell("timeupdate");
      }
    });
    this.#tell("playing");
  }

  pause(): void {
    if (this.#isPaused) return;
    this.#isPaused = true;
    playing.delete(this);
    if (this.#stream) page.world.pauseStream(this.#stream);
    this.#tell("timeupdate", "pause");
  }

  override [ATTRIBUTE_CHANGED](name: string, value: string | null, oldValue: string | null): void {
    super[ATTRIBUTE_CHANGED](name, value, oldValue);
    if (name === "src" && value !== null) this.load();
    else if (name === "loop") this.#tune();
  }

  override [CHILDREN_CHANGED](): void {
    host.queueTask(() => !this.#loading && childElements(this).length > 0 && this.load());
  }

  async #open(sources: string[], isCurrent: () => boolean): Promise<void> {
    let fault = "it has no source";
    for (const source of this[NAME] === "audio" ? sources : []) {
      try {
        const url = resolveUrl(source);
        const file = await fileFor(url);
        if (!isCurrent()) return;
        const stream = (this.#stream = page.world.openStream(mixer(), file));
        forgotten.register(this, stream, this);
        this.currentSrc = url;
        if (this.#startTime > 0) page.world.seekStream(stream, this.#startTime);
        this.#tune();
        this.#tell("loadstart", "durationchange", "loadedmetadata", "loadeddata", "canplay", "canplaythrough");
        if (this.autoplay) this.play().catch(() => {});
        return;
      } catch (error) {
        fault = (error as Error).message;
      }
    }
    await nextTask();
    if (!isCurrent()) return;
    if (this[NAME] === "video") fault = "GamePlayer plays no video. See docs/pages.md";
    const message = fault.startsWith("Cannot") ? fault : `Cannot play ${shortUrl(sources[0] ?? this[NAME])}: ${fault}`;
    [this.error, this.#isPaused] = [{ code: SOURCE_NOT_SUPPORTED, message }, true];
    if (sources.length > 0) warnOnce(message);
    fire(this, "error");
  }

  #tune(): void {
    if (!this.#stream) return;
    const gain = this.#isMuted ? 0 : this.#volume;
    page.world.fadeStrip(this.#stream, gain, gain, 0);
    page.world.loopStream(this.#stream, this.loop);
  }

  #tell(...types: string[]): void {
    for (const type of types) host.queueTask(() => fire(this, type));
  }
}

reflect(HTMLMediaElement, "url", "src");
reflect(HTMLMediaElement, "text", "preload crossOrigin");
reflect(HTMLMediaElement, "flag", "loop autoplay controls playsInline");
defineConstants(HTMLMediaElement, {
  HAVE_NOTHING: 0,
  HAVE_METADATA: 1,
  HAVE_CURRENT_DATA: 2,
  HAVE_FUTURE_DATA: 3,
  HAVE_ENOUGH_DATA: 4,
});

export class HTMLAudioElement extends HTMLMediaElement {}

/** It can play nothing, and says so as a browser without the codec does. */
export class HTMLVideoElement extends HTMLMediaElement {
  readonly videoWidth = 0;
  readonly videoHeight = 0;

  override canPlayType(): string {
    return "";
  }

  [PICTURE](): undefined {}

  [PIXELS](): object {
    return blankPixels(0, 0);
  }
}

reflect(HTMLVideoElement, "number", "width height");
