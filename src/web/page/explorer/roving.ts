/** Makes many small controls one stop for Tab, among which the arrow keys move. */

type Item = HTMLElement | SVGElement;

function centreOf(item: Item): [number, number] {
  const { x, y, width, height } = item.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

/** The closest item below, or above if `sign` is -1. */
function nearest(from: Item, items: Item[], sign: number): Item | undefined {
  const [x, y] = centreOf(from);
  let [best, least]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const [otherX, otherY] = centreOf(item);
    const ahead = sign * (otherY - y);
    const distance = 2 * ahead + Math.abs(otherX - x);
    if (ahead > 2 && distance < least) [best, least] = [item, distance];
  }
  return best;
}

/** Left and right go through `items` in order. Enter and the space bar click. */
export function rove(container: Item, items: Item[], first = items[0]): void {
  let current = first;
  for (const item of items) item.tabIndex = item === first ? 0 : -1;
  container.addEventListener("focusin", ({ target }) => {
    const item = items.find((candidate) => candidate === target);
    if (item === undefined || current === undefined) return;
    current.tabIndex = -1;
    (current = item).tabIndex = 0;
  });
  container.addEventListener("keydown", (event) => {
    if (!(event instanceof KeyboardEvent) || event.altKey || current === undefined) return;
    const [from, place] = [current, items.indexOf(current)];
    const click = (): unknown => from.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    const action = new Map<string, () => unknown>([
      ["ArrowLeft", () => items[place - 1]?.focus()],
      ["ArrowRight", () => items[place + 1]?.focus()],
      ["ArrowUp", () => nearest(from, items, -1)?.focus()],
      ["ArrowDown", () => nearest(from, items, 1)?.focus()],
      ["Home", () => items[0]?.focus()],
      ["End", () => items.at(-1)?.focus()],
      ["Enter", click],
      [" ", click],
    ]).get(event.key);
    if (action === undefined) return;
    event.preventDefault();
    action();
  });
}
