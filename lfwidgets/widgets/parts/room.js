// Gives the charts the height that the window has left, so that the cautions under them are in view.
// The room for cautions only grows while a page is open, and never under a pointer: a chart must hold still.
function shareRoom(root, signal) {
  const [content, page, head, notices, guide] = ["content", "page", "page-head", "notices", "guide"].map((name) =>
    root.querySelector(`.lf-${name}`),
  );
  const LEAST = 56;
  let kept = { on: "", height: 0 };
  let pressed = false;
  function measure() {
    if (pressed) return;
    const on = `${head.querySelector("h2")?.dataset.page} ${head.querySelector(".lf-current")?.textContent} ${content.clientWidth}`;
    kept = { on, height: Math.max(LEAST, notices.offsetHeight, on === kept.on ? kept.height : 0) };
    const above = head.offsetTop + head.offsetHeight + 24; // With the gaps around the charts.
    page.style.setProperty("--lf-stage", `${content.clientHeight - above - guide.offsetHeight - kept.height}px`);
    countBelow();
  }
  // Where even the smallest chart leaves too little room, the bar says how many cautions are under it.
  function countBelow() {
    const edge = guide.getBoundingClientRect().top + 1;
    const count = [...notices.querySelectorAll(".lf-caution")].filter((one) => one.getBoundingClientRect().bottom > edge).length;
    const words = count && `${count} more caution${count > 1 ? "s" : ""}`;
    if (!words) delete guide.dataset.below;
    else if (guide.dataset.below !== words) guide.dataset.below = words;
  }
  content.addEventListener("scroll", countBelow, { passive: true, signal });
  const watcher = new ResizeObserver(() => requestAnimationFrame(measure));
  for (const part of [content, head, notices, guide]) watcher.observe(part);
  const turned = new MutationObserver(() => requestAnimationFrame(measure));
  turned.observe(head, { subtree: true, attributes: true });
  turned.observe(notices, { childList: true }); // A frame sooner than its new size is heard of.
  const press = (down) => (event) => {
    pressed = down && Boolean(event.target.closest(".lf-plot"));
    if (!down) measure();
  };
  root.addEventListener("pointerdown", press(true), { capture: true, signal });
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, press(false), { capture: true, signal });
  signal.addEventListener("abort", () => [watcher, turned].forEach((one) => one.disconnect()));
}

