const load = (name: string) => new Sound(`assets/sounds/${name}.wav`);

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

export const music = new MMAudio("assets/sounds/music.wav");
music.looping = true;
music.volume = 0.5;
