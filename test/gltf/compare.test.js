import { comparePictures, countDrawnBlocks } from "../support/compare.js";

const BACKGROUND = [60, 60, 60];

/** 100×100 pixels of grey, given by each 4×4 block's column and row. */
function picture(greyAt) {
  const data = new Uint8Array(100 * 100 * 4).map((_, i) => greyAt(Math.floor(i / 16) % 25, Math.floor(i / 1600)));
  return { width: 100, height: 100, data };
}

test.each([
  [8, true],
  [9, false],
])("one block that is off by %i is not watered down by the background", (offset, matches) => {
  const withSpot = (grey) => picture((x, y) => (x + y === 0 ? grey : 60));
  expect(comparePictures(withSpot(200 + offset), withSpot(200), BACKGROUND)).toEqual({
    mean: offset,
    farShare: 0,
    matches,
  });
  expect(countDrawnBlocks(withSpot(200), BACKGROUND)).toBe(1);
});

test.each([
  [3, true],
  [4, false],
])("%i far blocks in 625 match: %s", (count, matches) => {
  const spotted = picture((x, y) => (y === 0 && x < count ? 233 : 200));
  expect(
    comparePictures(
      spotted,
      picture(() => 200),
      BACKGROUND,
    ),
  ).toMatchObject({ farShare: count / 625, matches });
});
