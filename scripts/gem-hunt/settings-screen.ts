import { music, playSound } from "./audio.js";
import { GOLD, MenuCard, ORANGE } from "./card.js";
import { QUALITIES, type Settings } from "./settings.js";

/** A row for each setting. A change takes effect at once. */
export class SettingsScreen {
  readonly #card = new MenuCard();
  readonly #music = this.#addRow(-95, "Music", new UISlider());
  readonly #effects = this.#addRow(-30, "Effects", new UISlider());
  readonly #fullscreen = this.#addRow(35, "Fullscreen", new UICheckbox());
  readonly #quality = this.#addRow(100, "Quality", new UIDropdown());
  readonly #settings: Settings;

  constructor(settings: Settings, onBack: () => void) {
    this.#settings = settings;
    this.#card.addText(0, -185, 56, GOLD).text = "Settings";
    this.#card.addButton(192, ORANGE, onBack).label.text = "Back";
    this.#card.area.onCancel = onBack;

    this.#music.step = this.#effects.step = 0.05;
    this.#music.onChange = (music) => settings.change({ music });
    this.#effects.onChange = (effects) => {
      settings.change({ effects });
      playSound("gem");
    };
    this.#fullscreen.size.x = this.#fullscreen.size.y;
    this.#fullscreen.onChange = (fullscreen) => settings.change({ fullscreen });
    this.#quality.options = QUALITIES;
    this.#quality.setStyle({ fontSize: 22 });
    this.#quality.onChange = (index) => settings.change({ quality: QUALITIES[index] });
    this.close();
  }

  get isOpen(): boolean {
    return this.#card.area.visible;
  }

  open(): void {
    const { choices } = this.#settings;
    this.#music.value = choices.music;
    this.#effects.value = choices.effects;
    this.#fullscreen.checked = choices.fullscreen;
    this.#quality.selected = QUALITIES.indexOf(choices.quality);
    this.#card.area.visible = true;
    this.#card.area.focusFirst();
    // An ending has stopped it.
    music.play();
  }

  close(): void {
    this.#card.area.visible = false;
  }

  /** `y` is from the card's middle. */
  #addRow<T extends UISlider | UICheckbox | UIDropdown>(y: number, name: string, widget: T): T {
    const label = this.#card.addText(22, y, 24);
    label.text = name;
    label.anchor = widget.anchor = "left";
    widget.setOrigin(190, y).setSize(240, 40);
    widget.setStyle({ colorAccent: ORANGE });
    this.#card.area.add(widget);
    return widget;
  }
}
