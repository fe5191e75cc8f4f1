// Tells Python when the widget around this element comes into view or leaves it, and when a new drag begins.

function initialize({ model }) {
  if (!document.body.dataset.lfLayout) return; // Not a served page.
  model.on("msg:custom", ({ changes }, buffers) => {
    if (changes) deliver(model, changes, [...buffers]);
    else model.send({ listening: true });
  });
}

// ipywidgets makes every box a plain div. Screen readers move by these.
function nameLandmarks(root) {
  const landmarks = { header: ["banner"], estimates: ["region", "Estimates"], banner: ["region", "Kept work"], content: ["main"] };
  for (const [name, [role, ariaLabel = null]] of Object.entries(landmarks)) {
    Object.assign(root.querySelector(`.lf-${name}`) ?? {}, { role, ariaLabel });
  }
}

function render({ model, el }) {
  const view = Math.random().toString(36).slice(2);
  const report = (visible) => model.send({ view, visible });
  const watcher = new IntersectionObserver((entries) => report(entries.at(-1).isIntersecting), { rootMargin: "200px" });
  watcher.observe(el);
  const grab = ({ target }) => {
    if (el.closest(".lf-root")?.contains(target) && target.closest(".lf-slider, .lf-plot")) model.send({ grabbed: true });
  };
  document.addEventListener("pointerdown", grab, true);
  model.widget_manager
    .get_model(model.get("own_id"))
    .then(async (whole) => keepChildren((await Object.values(whole.views)[0]).options.parent))
    .catch(() => {}); // Boxes then behave as they do elsewhere.
  const ended = new AbortController();
  // The widgets around this one are drawn in their own time.
  const waiting = setInterval(() => {
    const root = el.closest(".lf-root");
    const parts = [".lf-page-head", ".lf-notices", ...(root?.matches(".lf-app") ? [".lf-header", ".lf-guide"] : [])];
    if (!parts.every((part) => root?.querySelector(part))) return;
    clearInterval(waiting);
    mendSliders(root, ended.signal);
    if (!root.matches(".lf-app")) return;
    shareRoom(root, ended.signal);
    if (document.body.dataset.lfLayout === "window") nameLandmarks(root);
  }, 20);
  return () => {
    clearInterval(waiting);
    ended.abort();
    document.removeEventListener("pointerdown", grab, true);
    watcher.disconnect();
    try {
      report(false);
    } catch {
      // The widget was closed, so nobody is left to tell.
    }
  };
}

export default stayingAlive({ initialize, render });
