// Mouse, touch and keyboard on one chart. This element lies over the plot area, and every place is a share of it.
// bqplot's own interactions cannot do this: its brush swallows clicks, and a click on the background has no place.

const REACH = 14; // Pixels within which a point counts as hit.
const SLIP = 6; // Pixels that a click may move before it is a drag.
const FINGER = 22; // The reach of a finger, where a miss means something else.
const HOLD = 400; // Milliseconds that a finger rests before it drags.
const TAP = 60; // The reach of a tap that can only mean the nearest point.

function attach(model, el, plot, signal) {
  const [tip, ring, brush] = ["lf-tip", "lf-ring", "lf-brush"].map((className) =>
    el.appendChild(Object.assign(document.createElement("div"), { className, hidden: true })),
  );
  tip.setAttribute("aria-live", "polite");
  const on = (type, handler) => plot.addEventListener(type, handler, { signal });
  const clamp = (share) => Math.min(1, Math.max(0, share));
  const inside = ({ x, y }) => x === clamp(x) && y === clamp(y);
  const targets = () => model.get("targets").map(([layer, index, x, y, kind, text]) => ({ layer, index, x, y, kind, text }));

  function place(event) {
    const box = el.getBoundingClientRect();
    return { x: (event.clientX - box.left) / box.width, y: (box.bottom - event.clientY) / box.height };
  }
  const apart = (a, b) => Math.hypot((a.x - b.x) * el.clientWidth, (a.y - b.y) * el.clientHeight);
  function nearest(at, kinds, reach = REACH) {
    const near = targets().filter((target) => kinds.includes(target.kind) && apart(target, at) <= reach);
    return near.sort((a, b) => apart(a, at) - apart(b, at))[0];
  }
  function point(target) {
    tip.hidden = !target?.text;
    ring.hidden = !target?.kind;
    if (!target) return;
    for (const { style } of [tip, ring]) Object.assign(style, { left: `${100 * target.x}%`, bottom: `${100 * target.y}%` });
    tip.textContent = target.text;
    tip.classList.toggle("lf-leftwards", target.x > 0.6);
  }

  // One drag message is under way at a time, and only the newest place waits behind it.
  let busy = false;
  let waiting = null;
  function drag(message) {
    if (busy) waiting = message;
    else model.send(message);
    busy = true;
  }
  model.on("msg:custom", () => {
    const next = waiting;
    busy = false;
    waiting = null;
    if (next) drag(next);
  });

  let press = null;
  let tapped = null;
  let shownUntil = 0; // A finger hides its point, so the tip stays a moment.
  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    const at = place(event);
    const finger = event.pointerType === "touch";
    const target = finger ? nearest(at, ["drag"], FINGER) : nearest(at, ["click", "drag"]);
    press = { at, finger, target, time: event.timeStamp, moved: false };
    tapped = null;
    plot.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    const at = place(event);
    if (!press) {
      const target = nearest(at, ["click", "drag"]) ?? nearest(at, [""]);
      point(target);
      const anywhere = inside(at) && (model.get("clicks") || model.get("brushes"));
      plot.style.cursor = { click: "pointer", drag: "grab" }[target?.kind] ?? (anywhere ? "crosshair" : "");
      return;
    }
    press.moved ||= apart(at, press.at) > SLIP;
    if (!press.moved) return;
    if (press.finger) {
      // A swipe scrolls and changes nothing. A finger drags a handle after a hold or sideways, and a range after both.
      press.held ??= event.timeStamp - press.time > HOLD;
      press.sideways ??= apart({ ...at, y: press.at.y }, press.at) > 0.9 * apart(at, press.at);
      press.drags = press.target ? press.held || press.sideways : press.held && press.sideways;
      if (!press.drags) return;
    }
    point(null);
    if (press.target?.kind === "drag") {
      drag({ gesture: "drag", layer: press.target.layer, index: press.target.index, x: clamp(at.x), y: clamp(at.y) });
    } else if (model.get("brushes")) {
      const [left, right] = [clamp(press.at.x), clamp(at.x)].sort((a, b) => a - b);
      Object.assign(brush.style, { left: `${100 * left}%`, width: `${100 * (right - left)}%` });
      brush.hidden = false;
    }
  });
  on("pointerup", (event) => {
    if (!press) return;
    const { at, target, moved } = press;
    if (!brush.hidden) model.send({ gesture: "brush", x: clamp(at.x), y: clamp(place(event).x) });
    else if (press.finger) tapped = moved ? null : at;
    else if (!moved && target?.kind === "click") model.send({ gesture: "pick", layer: target.layer, index: target.index });
    else if (!moved && !target && inside(at) && model.get("clicks")) model.send({ gesture: "click", ...at });
    release();
  });
  // The browser calls a touch a click only if it was not the touch that stopped a scroll.
  on("click", () => {
    const at = tapped;
    tapped = null;
    if (!at) return;
    const target = nearest(at, ["click"], model.get("clicks") ? FINGER : TAP);
    point(target ?? nearest(at, [""], TAP));
    if (target) model.send({ gesture: "pick", layer: target.layer, index: target.index });
    else if (inside(at) && model.get("clicks")) model.send({ gesture: "click", ...at });
    shownUntil = performance.now() + 1500;
    setTimeout(() => performance.now() >= shownUntil && point(null), 1550);
  });
  function release() {
    press = null;
    brush.hidden = true;
  }
  on("pointercancel", release);
  plot.addEventListener("touchmove", (event) => press?.drags && event.cancelable && event.preventDefault(), { signal, passive: false });
  on("contextmenu", (event) => press?.finger && event.preventDefault());
  on("pointerleave", () => point(null));

  let current = -1;
  on("keydown", (event) => {
    const points = targets().filter((target) => target.kind === "click");
    const move = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (move) current = Math.min(points.length - 1, Math.max(0, current + move));
    else if (![" ", "Enter"].includes(event.key) || !points[current]) return;
    else model.send({ gesture: "pick", layer: points[current].layer, index: points[current].index });
    point(points[current]);
    event.preventDefault();
    event.stopPropagation();
  });
  on("blur", () => point(null));

  function describe() {
    const kinds = new Set(targets().map((target) => target.kind));
    plot.tabIndex = kinds.has("click") ? 0 : -1;
    plot.setAttribute("role", kinds.has("click") ? "application" : "img");
    plot.setAttribute("aria-label", kinds.has("click") ? "Chart. Arrow keys move between points; space takes one in or out." : "Chart");
    plot.toggleAttribute("data-drags", kinds.has("drag") || model.get("brushes"));
    el.targets = targets(); // For tests and assistive scripts.
    if (performance.now() < shownUntil) return;
    point(document.activeElement === plot && plot.matches(":focus-visible") ? el.targets.filter((t) => t.kind === "click")[current] : null);
  }
  describe();
  for (const name of ["targets", "brushes"]) model.on(`change:${name}`, describe);
}

// bqplot waits 300 ms before it follows a new size, and until then its points are not where the gestures are.
async function fitFigure(model) {
  const figure = await model.widget_manager.get_model(model.get("figure_id"));
  for (const view of await Promise.all(Object.values(figure.views))) {
    while (!view.rendered && view.el.isConnected) await new Promise(requestAnimationFrame);
    skipTransitions(view.fig);
    view.visible = true; // It would hear of that only after this frame.
    view.relayoutImpl();
  }
}

function render({ model, el }) {
  const ended = new AbortController();
  let plot = null;
  // The element has no parent yet. Its first size tells that it has one.
  const watcher = new ResizeObserver(() => {
    if (!plot && (plot = el.closest(".lf-plot"))) attach(model, el, plot, ended.signal);
    if (!el.clientWidth) return;
    fitFigure(model).catch(() => {}); // The figure was closed, or will follow by itself.
    model.set("size", [el.clientWidth, el.clientHeight]);
    model.save_changes();
  });
  watcher.observe(el);
  return () => {
    watcher.disconnect();
    ended.abort();
  };
}

export default stayingAlive({ render });
