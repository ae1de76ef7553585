/** The player's two volumes. */
export const buses = { music: new AudioBus(), effects: new AudioBus() };

const load = (name: string) => new Sound(`assets/sounds/${name}.wav`, { bus: buses.effects });

const SOUNDS = {
  jump: load("jump"),
  spring: load("spring"),
  gem: load("gem"),
  hurt: load("hurt"),
  win: load("win"),
  lose: load("lose"),
};

export function playSound(name: keyof typeof SOUNDS, pitch = 1): void {
  SOUNDS[name].play({ pitch });
}

export const music = new MMAudio("assets/sounds/music.wav", { bus: buses.music });
music.looping = true;
music.volume = 0.5;
