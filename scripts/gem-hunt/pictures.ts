// The few small pictures that the game paints for itself.

/** White, and fading from the middle. */
export function paintGlow(): OffscreenCanvas {
  const canvas = new OffscreenCanvas(64, 64);
  const context = canvas.getContext("2d");
  const fade = context.createRadialGradient(32, 32, 4, 32, 32, 32);
  fade.addColorStop(0, "#ffffff");
  fade.addColorStop(0.35, "#ffffff70");
  fade.addColorStop(1, "#ffffff00");
  context.fillStyle = fade;
  context.fillRect(0, 0, 64, 64);
  return canvas;
}

export function paintCloud(): OffscreenCanvas {
  const canvas = new OffscreenCanvas(384, 192);
  const context = canvas.getContext("2d");
  const shade = context.createLinearGradient(0, 60, 0, 190);
  shade.addColorStop(0, "#ffffff");
  shade.addColorStop(1, "#cfdcfa");
  context.fillStyle = shade;
  context.beginPath();
  const puffs = [40, 56, 86, 60, 36];
  puffs.forEach((radius, i) => {
    const [x, y] = [46 + i * 74, 180 - radius];
    context.moveTo(x + radius, y);
    context.arc(x, y, radius, 0, 2 * Math.PI);
  });
  context.rect(46, 140, 296, 40);
  context.fill();
  return canvas;
}

export function paintHeart(): OffscreenCanvas {
  const canvas = new OffscreenCanvas(64, 64);
  const context = canvas.getContext("2d");
  context.fillStyle = "#ff5470";
  context.beginPath();
  context.moveTo(32, 60);
  context.bezierCurveTo(-22, 24, 14, -10, 32, 18);
  context.bezierCurveTo(50, -10, 86, 24, 32, 60);
  context.fill();
  return canvas;
}
