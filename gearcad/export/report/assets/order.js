"use strict";

const SLIDE_TIME = 900; // ms

/** Steps through the order of assembly. At 0 the machine is whole. */
class Order {
  constructor(steps, viewer) {
    Object.assign(this, { steps, viewer, slider: document.getElementById("step"), since: 0 });
    this.slider?.addEventListener("input", () => this.show(+this.slider.value));
    for (const button of document.querySelectorAll("[data-step], [data-by]")) {
      button.addEventListener("click", () => {
        this.show(+(button.dataset.step ?? +this.slider.value + +button.dataset.by));
        document.getElementById("view").scrollIntoView({ block: "nearest" });
      });
    }
  }

  get step() {
    return this.slider && this.steps[this.slider.value - 1];
  }

  /** How much of their way the new parts still have to go. */
  get left() {
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    return this.step && !still ? Math.max(0, 1 - (performance.now() - this.since) / SLIDE_TIME) ** 2 : 0;
  }

  show(number) {
    const { viewer } = this;
    this.slider.value = number;
    this.since = performance.now();
    if (!this.step) return Object.assign(viewer, { zoom: 1, pan: [0, 0, 0], angle: viewer.scene.angle }).choose([], false);
    const added = this.step.added.flatMap(([ids]) => ids);
    const [low, high] = this.box([...this.step.present, ...added]), [start, end] = viewer.scene.box;
    const [size, whole] = [plus(high, low, -1), plus(end, start, -1)].map((sides) => Math.hypot(...sides));
    const pan = plus(plus(low, high), plus(start, end), -1).map((value) => value / 2);
    Object.assign(this, { reach: 0.4 * size, spread: 0.85 * size / whole });
    Object.assign(viewer, { angle: 0, pan, zoom: 1 }).setTurning(false);
    const title = `Step ${this.slider.value} of ${this.steps.length}`;
    viewer.choose(added, false, element("h3", title), element("p", this.step.text));
  }

  box(ids) {
    const { instances, parts } = this.viewer.scene;
    const corners = instances.filter(({ id }) => ids.includes(id)).flatMap(({ part, placement }) => {
      const { low, size } = parts[part];
      return [0, 1, 2, 3, 4, 5, 6, 7].map((n) => mapped(placement, low.map((value, i) => value + size[i] * (n >> i & 1))));
    });
    return [Math.min, Math.max].map((end) => [0, 1, 2].map((i) => end(...corners.map((corner) => corner[i]))));
  }

  /** An item as this step shows it: on its way in, in place, or not there yet. */
  staged(id, item) {
    if (!this.step) return item;
    const side = this.step.added.find(([ids]) => ids.includes(id))?.[1];
    if (!side) return { ...item, absent: !this.step.present.includes(id) };
    return { ...item, pose: product(shifted(side.map((value) => value * this.reach * this.left)), item.pose) };
  }
}
