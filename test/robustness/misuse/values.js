import * as three from "three";
import { classNamesOf } from "./reflection.js";

// No string here is a URL, an absolute path or a way out of the root, and no string that the API returns is reused.
const STRINGS = ["", " ", "a", "a\0b", "\ud800", "é😀אב\n", "x".repeat(300), "__proto__", "constructor", "#12", "12"];
const NUMBERS = [NaN, Infinity, -Infinity, -1, -0, 0, 0.5, 1e-30, 5e-324, 2 ** 31, 2 ** 32, 1e30, -1e30, 1e308, -1e308];
const SHADER = "void main() { outColor = vec4(sceneDepth(uv)); }";

function detached(Type) {
  const array = new Type(12);
  structuredClone(array.buffer, { transfer: [array.buffer] });
  return array;
}

/**
 * Makes arguments. It learns what each should be from the rules that errors state, so that most calls get past the
 * first check. `mischief` runs inside callbacks and getters.
 */
export class Values {
  #rules = new Map();
  #depth = 0;

  constructor({ random, pool, files, urls, mischief }) {
    Object.assign(this, { random, pool, files, urls, mischief });
  }

  learn(member, message) {
    const [, name, rule] = /: (.+?) must be (.+), not /s.exec(message) ?? [];
    if (rule) this.#rules.set(`${member.label} ${member.kind === "set" ? member.name : name}`, rule);
  }

  argumentsFor(member) {
    const { chance, below } = this.random;
    const names = member.parameters;
    const given = member.kind !== "set" && chance(0.15) ? names.slice(0, below(names.length)) : names;
    return given.map((name) =>
      chance(0.7 ** (1 / names.length)) ? this.#fitting(member, name) : this.#hostile(member),
    );
  }

  #hostile(member) {
    const { pick } = this.random;
    const Type = pick([Float32Array, Uint8Array, Uint16Array, Uint32Array, Float64Array]);
    return pick([
      () => pick(NUMBERS),
      () => pick(NUMBERS),
      () => pick(STRINGS),
      () => pick([undefined, null, true, 1n, Symbol("s"), {}, [], [null], Object.create(null), () => {}]),
      () => pick([new Type(0), new Type(2), new Type(9).fill(NaN), new Type(6).fill(-1), new ArrayBuffer(3)]),
      () => pick([detached(Type), detached(Type).buffer]),
      () => pick(this.pool.live),
      () => pick(this.pool.disposed),
      () => pick(this.pool.unloaded),
      () => this.#record(member),
    ])();
  }

  #number() {
    const { chance, pick } = this.random;
    return chance(0.1) ? pick(NUMBERS) : pick([0, 0.25, 1, 1, 2, 3, 8]);
  }

  /** An object that makes up each property when it is read, and may dispose of things meanwhile. */
  #record(member, known = {}) {
    const { chance } = this.random;
    return new Proxy(known, {
      get: (target, key) => {
        if (typeof key === "symbol" || key in Object.prototype || key === "then") return target[key];
        if (chance(0.1)) this.mischief();
        if (key in target) return target[key];
        return chance(0.4) ? undefined : chance(0.85) ? this.#fitting(member, key) : this.#hostile(member);
      },
    });
  }

  /** For `fromThree`. */
  #threeTree() {
    const { pick } = this.random;
    const numbers = (length) => Float32Array.from({ length }, () => this.#number());
    const geometry = new three.BufferGeometry().setAttribute("position", new three.BufferAttribute(numbers(9), 3));
    geometry.setAttribute(pick(["uv", "normal", "color"]), new three.BufferAttribute(numbers(pick([2, 9])), 3));
    const map = new three.DataTexture(numbers(4), pick([0, 1, 2]), 1);
    const material = new three.MeshPhysicalMaterial({
      [pick(["map", "alphaMap", "bumpMap"])]: map,
      vertexColors: true,
    });
    material[pick(["opacity", "roughness", "ior", "alphaTest"])] = this.#number();
    const object = new (pick([three.Mesh, three.Line, three.Points]))(geometry, material);
    const track = new three.VectorKeyframeTrack(pick([".scale", ".rotation[x]", "a.b"]), numbers(2), numbers(6));
    object.animations = [new three.AnimationClip("Walk", this.#number(), [track])];
    return object;
  }

  /** For `startCoroutine`. */
  *#steps(member) {
    const { chance, pick } = this.random;
    while (chance(0.7)) {
      this.mischief();
      yield pick([() => this.#number(), () => this.#instance(["Task", "Wait"]), () => this.#steps(member)])();
    }
  }

  #instance(names) {
    const { chance, pick } = this.random;
    const objects = chance(0.85) ? this.pool.live : pick([this.pool.disposed, this.pool.unloaded]);
    return pick(objects.filter((object) => classNamesOf(object).some((name) => names.includes(name))));
  }

  #fitting(member, name) {
    if (this.#depth > 2) return undefined;
    this.#depth++;
    try {
      return this.#byRule(member, name, this.#rules.get(`${member.label} ${name}`) ?? "");
    } finally {
      this.#depth--;
    }
  }

  #byRule(member, name, rule) {
    const { chance, pick, below } = this.random;
    const numbers = (length) => Array.from({ length }, () => (chance(1 / length) ? this.#number() : below(3)));
    const fields = (keys) => Object.fromEntries([...keys].map((key) => [key, this.#number()]));
    const file = this.files.choose(member.label, this.random);

    if (member.name === "fromThree") return this.#threeTree();
    if (name === "generator") return this.#steps(member);
    if (member.name === "tween" && name === "target") return this.#instance(["Object3D", "Material", "AudioBus"]);
    if (member.name === "tween" && name === "to") {
      return { [pick(["position", "quaternion", "color", "volume"])]: pick([this.#number(), fields("xyz")]) };
    }
    if (member.name === "shCoefficients") return Array.from({ length: 9 }, () => numbers(3));
    if (name === "ease") return pick(["easeOutBack", "easeInOutElastic", "linear"]);
    if (name === "lut" || member.name === "lut") return pick([file.name, "LUT_1D_SIZE 2\n0 0 0\n1 1 1", null]);
    if (member.name === "cursor") {
      const image = this.#instance(["Image", "OffscreenCanvas"]);
      return pick(["none", "text", image, { image, ...fields("xy") }]);
    }
    if (member.label === "fileLoader.list") return pick([".", file.name]);
    if (/x, y, width and height/.test(rule)) return pick([numbers(4), fields(["x", "y", "width", "height"])]);
    if (/top, right, bottom, left/.test(rule)) return pick([this.#number(), numbers(4), fields(["top", "left"])]);
    if (/"auto"/.test(rule)) return pick(["auto", this.#number()]);
    if (name === "url") return pick(this.urls);
    if (/^on[A-Z]|callback|listener/.test(name) || /function/.test(rule)) return () => void this.mischief();
    if (/path|^(pos|neg)[XYZ]/i.test(name) && !/Memory/.test(member.name)) return file.name;
    if (/^(positions|normals|colors|values|times|rays)$/.test(name)) return new Float32Array(numbers(pick([9, 18])));
    if (name === "indices") return new Uint16Array(numbers(3));
    if (/glsl|fragment/i.test(name)) return SHADER;
    if (/one of its .*"/.test(rule)) return JSON.parse(pick(rule.match(/"(?:[^"\\]|\\.)*"/g)));
    if (/one of "/.test(rule)) return pick(rule.match(/(?<=")[\w-]+(?=")/g));
    if (/ArrayBuffer/.test(rule) || /Memory/.test(member.name)) return file.bytes();
    if (/matri/.test(rule)) return this.#record(member, { elements: numbers(16) });
    if (/vector|quaternion/.test(rule) || name === "out") return this.#record(member, fields("xyzw"));
    if (/true or false/.test(rule)) return chance(0.6);
    if (/#|colou?r/.test(rule)) return "#80ff8040";
    if (/string/.test(rule)) return pick([...STRINGS, "Walk", "Run", "update", "OnMouseDown", "default", "2d"]);
    if (/array/.test(rule)) {
      const item = pick([() => this.#number(), () => this.#instance(["Object3D"]), () => this.#record(member)]);
      return Array.from({ length: below(4) }, item);
    }
    const classes = (rule || (/^object/.test(name) ? "Object3D" : "")).match(/\b[A-Z]\w+/g);
    if (classes) return this.#instance(classes);
    if (/object/.test(rule) || /options|style/.test(name)) return this.#record(member);
    return this.#number();
  }
}
