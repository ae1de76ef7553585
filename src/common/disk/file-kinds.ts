/* eslint-disable no-control-regex -- signatures are bytes */

/** How much of a file `kindOf` looks at. */
export const OPENING_SIZE = 1024;

/** What a loader wants. */
export type Use = "image" | "hdr" | "dds" | "sound" | "model";

export interface FileKind {
  /** With its article. */
  name: string;
  /** The loader that reads it, if one does. */
  readAs?: Use;
  /** The loaders for which it could be converted. */
  convertsTo?: Use[];
  /** What to do, where that is not to convert it. */
  advice?: string;
  /** Whether it is what Git or a server leaves in the place of a file. */
  isStandIn?: boolean;
}

type Entry = [signature: RegExp, kind: FileKind];

function listKinds(): Entry[] {
  const named = (kind: Omit<FileKind, "name">, signatures: Record<string, RegExp>) =>
    Object.entries(signatures).map(([name, signature]): Entry => [signature, { ...kind, name }]);
  // The first match counts, so a special case comes before its container.
  return [
    ...named(
      { readAs: "image" },
      {
        "a PNG image": /^\x89PNG/,
        "a JPEG image": /^\xff\xd8\xff/,
        "a WebP image": /^RIFF.{4}WEBP/s,
        "a BMP image": /^BM.{12}[\x0c-\x7c]\0\0\0/s,
        "a GIF image": /^GIF8[79]a/,
      },
    ),
    ...named({ readAs: "hdr", convertsTo: ["image"] }, { "a Radiance HDR image": /^#\?/ }),
    ...named({ readAs: "dds", convertsTo: ["image", "hdr"] }, { "a DDS texture": /^DDS / }),
    ...named(
      { convertsTo: ["image", "hdr"] },
      {
        "a TIFF image": /^(II[*+]\0|MM\0[*+])/,
        "a Photoshop document (PSD)": /^8BPS/,
        "a GIMP document (XCF)": /^gimp xcf/,
        "an OpenEXR image": /^v\/1\x01/,
        "an AVIF image": /^.{4}ftyp(.{4}){0,8}avi[fs]/s,
        "a HEIC image": /^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s,
        "a JPEG XL image": /^(\xff\x0a|\0\0\0\x0cJXL )/,
        "a JPEG 2000 image": /^(\xff\x4f\xff\x51|\0\0\0\x0cjP {2})/,
        "a KTX2 texture": /^\xabKTX 20/,
        "a KTX texture": /^\xabKTX 11/,
        "a Netpbm image": /^P[1-7Ff]\s+(#|\d+\s|WIDTH)/,
      },
    ),
    ...named(
      { convertsTo: ["image"] },
      {
        "a QOI image": /^qoif/,
        "a Windows icon (ICO)": /^\0\0\x01\0[^\0]\0/,
        "a PCX image": /^\x0a[\x02-\x05]\x01[\x01\x02\x04\x08]/,
        "an SGI image": /^\x01\xda[\0\x01][\x01\x02]/,
        "a Softimage PIC image": /^S\x80\xf64/,
        "an Aseprite document": /^.{4}\xe0\xa5.{6}[\x08\x10\x20]\0/s,
        "a PDF document": /^%PDF-/,
      },
    ),
    ...named(
      { convertsTo: ["sound"] },
      {
        "an M4A (AAC or ALAC) file": /^.{4}ftyp(M4[ABP] |F4A )/s,
        "an AAC file": /^(\xff[\xf0\xf1\xf8\xf9]|ADIF)/,
        "a WMA or WMV file": /^\x30\x26\xb2\x75\x8e\x66\xcf\x11/,
        "an AC-3 (Dolby Digital) file": /^\x0b\x77/,
        "a DTS file": /^\x7f\xfe\x80\x01/,
        "an AMR file": /^#!AMR/,
        "a Monkey's Audio file": /^MAC /,
        "a WavPack file": /^wvpk/,
        "a True Audio file": /^TTA1/,
        "a Musepack file": /^(MPCK|MP\+)/,
        "a MIDI file": /^(MThd|RIFF.{4}RMID)/s,
        "a tracker module": /^(Extended Module: |IMPM|.{44}SCRM)/s,
        "an Ogg file with Speex inside": /^OggS.{24}Speex/s,
        "an Ogg file with FLAC inside": /^OggS.{24}\x7fFLAC/s,
        "a CAF file with AAC inside": /^caff.{4}desc.{16}aac/s,
        "a WAV file with AC-3 or DTS inside": /^RIFF.{4}WAVEfmt .{4}(\xfe\xff.{22})?[\0\x01]\x20/s,
        "a WAV file with WMA, XMA or AAC inside": /^RIFF.{4}(XWMA|WAVEfmt .{4}([\x60-\x66]\x01|\xff\0|\x10\x16))/s,
      },
    ),
    ...named(
      { convertsTo: ["sound", "image"] },
      {
        "a QuickTime video": /^.{4}(ftypqt {2}|moov)/s,
        "an MP4 video or M4A sound": /^.{4}ftyp/s,
        "a WebM or Matroska file": /^\x1a\x45\xdf\xa3/,
        "an AVI video": /^RIFF.{4}AVI /s,
        "a Flash video": /^FLV\x01/,
        "an MPEG video": /^(\0\0\x01[\xb3\xba]|G[\x40-\x5f].{186}G.{187}G.{187}G)/s,
        "an Ogg Theora video": /^OggS.{24}(fishead.*)?\x80theora/s,
        "an Ogg file with a Skeleton track": /^OggS.{24}fishead/s,
      },
    ),
    ...named(
      { readAs: "sound" },
      { "a WAV file": /^RIFF.{4}WAVE/s, "an Ogg file": /^OggS/, "a FLAC file": /^fLaC/, "an MP3 file": /^ID3/ },
    ),
    ...named({ readAs: "model" }, { "a glTF model": /^glTF/ }),
    ...named({ convertsTo: ["model"] }, { "a Blender file": /^BLENDER/, "a COLLADA file": /^[^{\0]*<COLLADA/ }),
    ...named(
      { advice: "name it .fbx and load it with loadModel, from the kit" },
      { "an FBX file": /^(Kaydara FBX|; FBX)/ },
    ),
    ...named({ advice: "unpack it first" }, { "a ZIP archive": /^PK[\x03\x05]/, "a gzip archive": /^\x1f\x8b\x08/ }),
    ...named(
      { isStandIn: true, advice: "run `git lfs pull` to fetch the real file" },
      { "a Git LFS pointer": /^version https:\/\/git-lfs/ },
    ),
    ...named({ isStandIn: true }, { "an HTML page": /^[^{\0]*<(!doctype html|html)/i }),
    ...named({ convertsTo: ["image"] }, { "an SVG drawing": /^(\xef\xbb\xbf)?\s*(?=<)[^\0]*<(!doctype )?svg/i }),
  ];
}

let kinds: Entry[] | undefined;

/** What a file is, by how it begins. Formats with no signature, such as TGA and bare MP3, are not told. */
export function kindOf(bytes: Uint8Array): FileKind | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, OPENING_SIZE));
  return (kinds ??= listKinds()).find(([signature]) => signature.test(opening))?.[1];
}

const USES: Record<Use, { wanted: string; formats: string; loader: string }> = {
  image: { wanted: "an image", formats: "PNG, JPEG or WebP", loader: "imageLoader" },
  hdr: { wanted: "a Radiance HDR image", formats: "Radiance HDR (.hdr)", loader: "HDRImageLoader" },
  dds: { wanted: "a DDS texture", formats: "DDS", loader: "DDSImageLoader" },
  sound: { wanted: "a sound", formats: "WAV, Ogg Vorbis, FLAC or MP3", loader: "Sound or MMAudio" },
  model: { wanted: "glTF", formats: "glTF (.glb)", loader: "gltfLoader" },
};

/** The kind's name, and what to do about it where it was meant for `use`. */
export function describeKind({ name, readAs, convertsTo, advice }: FileKind, use: Use): string {
  const steps = [
    advice,
    readAs && `load it with ${USES[readAs].loader}`,
    convertsTo?.includes(use) && `convert it to ${USES[use].formats}`,
  ].filter(Boolean);
  return steps.length > 0 ? `${name}; ${steps.join(", or ")}` : name;
}

/** Throws the cause for which a file of this kind does not serve for `use`. The caller adds the file's name. */
export function refuseKind(kind: FileKind, use: Use): never {
  const isJustUnsupported = !kind.readAs && kind.convertsTo?.includes(use);
  const lead = isJustUnsupported ? "its format is not supported: it is" : `it is not ${USES[use].wanted} but`;
  throw new Error(`${lead} ${describeKind(kind, use)}`);
}

/** Throws if the bytes are known to be something that the loader for `use` does not read. */
export function checkKind(bytes: Uint8Array, use: Use): void {
  const kind = kindOf(bytes);
  if (kind && kind.readAs !== use) refuseKind(kind, use);
}
