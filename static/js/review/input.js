// How the reviewer is typing and pointing.
let pointer = false;

/** Safari ends a composition before its last key, which then shows only in the key code. */
export const isComposing = (event) => event.isComposing || event.keyCode === 229;
export const usedPointer = () => pointer;

addEventListener("pointerdown", () => (pointer = true), true);
addEventListener("keydown", (event) => (pointer &&= event.key !== "Tab"), true);
