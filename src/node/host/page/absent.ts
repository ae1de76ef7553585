/** Browsers' APIs that pages lack, by what to call each, with the names through which it is reached. */
const ABSENT: Record<string, string> = {
  "Web Audio": "AudioContext webkitAudioContext OfflineAudioContext AudioBuffer AudioWorkletNode GainNode",
  WebGPU: "gpu requestAdapter getPreferredCanvasFormat GPUShaderStage GPUBufferUsage GPUTextureUsage",
  WebXR: "xr isSessionSupported requestSession XRWebGLLayer XRWebGLBinding",
  WebRTC: "RTCPeerConnection",
  WebCodecs: "VideoFrame VideoDecoder VideoEncoder AudioDecoder ImageDecoder",
  IndexedDB: "indexedDB IDBKeyRange",
  "media capture": "mediaDevices getUserMedia MediaRecorder MediaStream MediaSource captureStream",
  "web components": "customElements attachShadow ShadowRoot",
  "service workers": "serviceWorker caches",
  "web animations": "Animation KeyframeEffect getAnimations",
  "text selection": "Range createRange execCommand",
  "": `WebSocket EventSource WebTransport SharedWorker BroadcastChannel Notification speechSynthesis geolocation
    SpeechSynthesisUtterance PerformanceObserver DeviceOrientationEvent DeviceMotionEvent FileReaderSync sendBeacon
    showOpenFilePicker showSaveFilePicker createTreeWalker NodeFilter XPathResult visualViewport vibrate getBBox`,
};

/** The part of a message that names what was not there. For `a.b.c` with no `b`, V8 names only `c`. */
const MISSING =
  /^(?:Reference|Type)Error: (?:(.*) is not (?:defined|a constructor|a function)|.*\(reading '(\w+)'\)|Right-hand side.*)$/m;

/** A report, with a last line that names the absent API which it is about, if there is one. */
export function withAbsentApi(report: string): string {
  const match = MISSING.exec(report);
  if (!match) return report;
  // A name of the script's own, as in `const Context = window.AudioContext`, leaves only the quoted line to go by.
  const quoted = /\n(.*)\n\s*\^$/.exec(report)?.[1] ?? "";
  const words = `${match[1] ?? match[2] ?? ""} ${match[0].includes("not defined") ? "" : quoted}`.split(/\W+/);
  for (const word of words) {
    const api = Object.keys(ABSENT).find((name) => ABSENT[name].split(/\s+/).includes(word));
    if (api === undefined) continue;
    return `${report}\nGamePlayer's pages have no ${api ? `${api} (${word})` : word}. See "What is absent" in docs/pages.md.`;
  }
  return report;
}
